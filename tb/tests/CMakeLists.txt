find_package(Boost REQUIRED COMPONENTS unit_test_framework)
find_library(FEC_LIBRARY fec REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(rssim_tests ${sources})
target_link_libraries(rssim_tests PRIVATE rssim::files rssim::rates rssim::studies rssim::terminal rssim::tlm)
target_link_libraries(rssim_tests PRIVATE Boost::unit_test_framework SystemC::systemc ${FEC_LIBRARY})
target_precompile_headers(rssim_tests PRIVATE <boost/test/unit_test.hpp>)
rssim_warnings(rssim_tests)

# NAME_test.cpp holds the Boost.Test suite NAME_test.
file(GLOB suites CONFIGURE_DEPENDS *_test.cpp)
foreach(file ${suites})
    get_filename_component(suite ${file} NAME_WE)
    add_test(NAME ${suite} COMMAND rssim_tests --run_test=${suite})
    set_tests_properties(${suite} PROPERTIES TIMEOUT 600)
endforeach()

# cli/test_NAME.py drives the program as a user does. The system's Python is the one with Debian's modules.
find_program(RSSIM_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
foreach(file ${scripts})
    get_filename_component(script ${file} NAME_WE)
    add_test(NAME ${script} COMMAND ${RSSIM_PYTHON} -B -m pytest -q -p no:cacheprovider ${file})
    set_tests_properties(${script} PROPERTIES ENVIRONMENT RSSIM=$<TARGET_FILE:rssim> TIMEOUT 900)
endforeach()
