rssim_library(rtl rssim::board)
rssim_cold(rssim_rtl)
