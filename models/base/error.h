#pragma once

#include <cstdint>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace rssim {

namespace detail {

/// An ostringstream whose construction is not inlined, which would cost compile time at each join().
class Text {
public:
    Text();
    ~Text();
    std::ostream& stream() { return stream_; }
    std::string str() const;

private:
    std::ostringstream stream_;
};

}  // namespace detail

/// Writes its arguments one after another.
template <class... Parts>
std::string join(const Parts&... parts) {
    detail::Text text;
    (text.stream() << ... << parts);
    return text.str();
}

/// The parts, with `between` between each two.
std::string joined(const std::vector<std::string>& parts, const std::string& between);

/// "a, b or c"
std::string alternatives(std::vector<std::string> words);

/// A request that cannot be met: an impossible code, a bad option, a bad file. The message is one
/// line that gives the value found and what is allowed.
class Error : public std::runtime_error {
public:
    template <class... Parts>
    explicit Error(const std::string& first, const Parts&... rest)
        : std::runtime_error(join(first, rest...)) {}
};

/// Throws unless low <= value <= high.
void require_range(const std::string& name, std::uint64_t value, std::uint64_t low, std::uint64_t high);

}  // namespace rssim
