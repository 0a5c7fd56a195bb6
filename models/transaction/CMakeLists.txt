rssim_library(transaction rssim::design SystemC::systemc)
target_precompile_headers(rssim_transaction PRIVATE <systemc>)
