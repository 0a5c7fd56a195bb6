rssim_library(stream rssim::design SystemC::systemc)
