rssim_library(parts rssim::stream rssim::hdl)
