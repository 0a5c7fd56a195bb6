rssim_library(cost rssim::blocks)
