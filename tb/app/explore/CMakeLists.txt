rssim_library(explore rssim::report rssim::page)
rssim_embed(rssim_explore study_files ${CMAKE_CURRENT_SOURCE_DIR}
    ${CMAKE_CURRENT_SOURCE_DIR}/explorer.html ${CMAKE_CURRENT_SOURCE_DIR}/explorer.js)
rssim_cold(rssim_explore)
