#pragma once

#include <mutex>

#include "tb/app/panel/lab.h"
#include "tb/app/panel/request.h"

namespace rssim {

/// What the page can ask of a Lab, with the answers as JSON. Any thread may call it.
class Actions {
public:
    explicit Actions(Lab& lab) : lab_(lab) {}

    /// Throws Error for an unknown action, a bad value or a board that fails.
    std::string perform(const std::string& action, const PanelRequest& request);

    /// These throw Error if there is no such result.
    std::string test_csv(const std::string& id);
    std::string lesson_html(const std::string& id);
    std::string report_html();

private:
    std::string in_child(const std::string& action, const PanelRequest& request);

    std::mutex mutex_;
    Lab& lab_;
    std::string report_;
};

}  // namespace rssim
