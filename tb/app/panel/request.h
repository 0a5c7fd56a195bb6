#pragma once

#include <map>

#include "tb/app/files/design_file.h"
#include "tb/channel/profile.h"

namespace rssim {

/// The name of a setting's control in the page's form.
std::string form_name(const Setting& setting);

/// The body of a request from the page: a JSON object of texts, as they were typed. Each reader throws an
/// Error that gives the value found and what is allowed.
class PanelRequest {
public:
    explicit PanelRequest(std::string_view body);

    /// Without the blanks around it; empty if it is left out.
    std::string text(const std::string& name) const;
    bool flag(const std::string& name) const { return !text(name).empty(); }
    unsigned number(const std::string& name, unsigned low, unsigned high) const;
    double real(const std::string& name, double low, double high) const;

    /// `base` with the code and the design of the page's form. A blank value is the default.
    Setup setup(const Setup& base) const;
    /// From `shape`: "bell" with sigma, shift and peak, or "symbols" with "symbol 0", "symbol 1" and so on.
    NoiseTable table(const Code& code) const;
    /// The fields that table() reads, as they were typed.
    std::map<std::string, std::string> shape(const Code& code) const;
    /// `message`, in `radix`.
    Word message(const Code& code) const;

private:
    std::map<std::string, std::string> fields_;
};

}  // namespace rssim
