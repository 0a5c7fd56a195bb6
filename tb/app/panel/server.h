#pragma once

#include <functional>

#include "tb/app/panel/lab.h"

namespace rssim {

/// Serves the panel on 127.0.0.1 until the process ends. A port of 0 is any free one. `on_listening` gets
/// the page's address. Throws Error if the port is taken.
void serve_panel(Lab& lab, unsigned port, const std::function<void(const std::string& url)>& on_listening);

}  // namespace rssim
