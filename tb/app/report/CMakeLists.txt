rssim_library(report rssim::files rssim::synth)
rssim_cold(rssim_report)
