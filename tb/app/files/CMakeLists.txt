find_package(Boost REQUIRED)
find_package(tomlplusplus REQUIRED)
rssim_library(files rssim::design rssim::channel rssim::support)
target_link_libraries(rssim_files PRIVATE Boost::headers tomlplusplus::tomlplusplus)
