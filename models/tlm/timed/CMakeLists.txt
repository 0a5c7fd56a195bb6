rssim_library(transaction rssim::design SystemC::systemc)
