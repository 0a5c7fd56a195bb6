find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
rssim_library(codec rssim::gf)
target_include_directories(rssim_codec SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
# It includes itself once for each instruction set.
set_source_files_properties(fast/kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
