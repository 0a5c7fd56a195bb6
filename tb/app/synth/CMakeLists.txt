find_package(nlohmann_json REQUIRED)
rssim_library(synth rssim::terminal rssim::hls rssim::cost nlohmann_json::nlohmann_json)
rssim_cold(rssim_synth)
