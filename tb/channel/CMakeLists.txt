rssim_library(channel rssim::codec rssim::support)
target_include_directories(rssim_channel SYSTEM PUBLIC $<BUILD_INTERFACE:${RANDOM123_INCLUDE_DIR}>)
