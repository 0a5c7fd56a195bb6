rssim_library(board rssim::blocks)
