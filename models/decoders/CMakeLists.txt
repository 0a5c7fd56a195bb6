# Users link this as rssim::blocks, which brings the blocks with it.
rssim_library(blocks rssim::parts)
