# Runs as the last step of installing the headers. It makes each include the others under rssim/, so that none
# can be mistaken for a user's own models/ or tb/.
cmake_path(ABSOLUTE_PATH rssim_include_dir BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
file(GLOB_RECURSE headers "$ENV{DESTDIR}${rssim_include_dir}/rssim/*.h")
foreach(header ${headers})
    file(READ "${header}" text)
    string(REGEX REPLACE "#include \"((models|tb)/[^\"]+)\"" "#include <rssim/internal/\\1>" text "${text}")
    file(WRITE "${header}" "${text}")
endforeach()
