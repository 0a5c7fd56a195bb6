rssim_library(tlm rssim::blocks rssim::transaction)
