rssim_library(harness rssim::transaction rssim::rtl rssim::channel rssim::support ${CMAKE_DL_LIBS})
