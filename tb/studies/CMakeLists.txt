find_package(nlohmann_json REQUIRED)
rssim_library(studies rssim::files rssim::terminal rssim::hls rssim::cost rssim::page nlohmann_json::nlohmann_json)
rssim_embed(rssim_studies study_files ${CMAKE_CURRENT_SOURCE_DIR}
    ${CMAKE_CURRENT_SOURCE_DIR}/explorer.html ${CMAKE_CURRENT_SOURCE_DIR}/explorer.js)
