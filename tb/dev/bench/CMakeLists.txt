find_library(FEC_LIBRARY fec REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(rssim_bench EXCLUDE_FROM_ALL ${sources})
target_link_libraries(rssim_bench PRIVATE rssim::files rssim::panel rssim::rates rssim::explore rssim::terminal)
target_link_libraries(rssim_bench PRIVATE SystemC::systemc ${FEC_LIBRARY})
target_compile_definitions(rssim_bench PRIVATE RSSIM_PROGRAM="$<TARGET_FILE:rssim>")
add_dependencies(rssim_bench rssim)
rssim_compile(rssim_bench)
set_target_properties(rssim_bench PROPERTIES UNITY_BUILD OFF)  # each benchmark has its own names
