# Each folder here is a project of its own, which tests/cli/test_install.py builds against an installed
# rssim. This target gives the linters and editors their compile commands.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(rssim_examples OBJECT EXCLUDE_FROM_ALL ${sources})
target_include_directories(rssim_examples PRIVATE ${RSSIM_PUBLIC_HEADERS})
target_link_libraries(rssim_examples PRIVATE rssim::tlm rssim::harness)
rssim_compile(rssim_examples)
set_target_properties(rssim_examples PROPERTIES UNITY_BUILD OFF)  # each has its own main
