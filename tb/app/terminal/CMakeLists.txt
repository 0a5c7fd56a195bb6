rssim_library(terminal rssim::harness rssim::board)
