# Gives the target SystemC::systemc, from a CMake package or a plain install. With SYSTEMC_HOME set it
# looks nowhere else, so that another SystemC never stands in for the one asked for. Debian's has only
# a pkg-config file. Finding none is an error, unless the argument is OPTIONAL; rssim_systemc_wanted
# then says what is missing.
macro(rssim_find_systemc)
    if("$ENV{SYSTEMC_HOME}" STREQUAL "")
        set(rssim_systemc_place "")
        set(rssim_systemc_wanted "SystemC (libsystemc-dev, or set SYSTEMC_HOME)")
    else()
        set(rssim_systemc_place PATHS "$ENV{SYSTEMC_HOME}" NO_DEFAULT_PATH)
        set(rssim_systemc_wanted "SystemC (SYSTEMC_HOME is $ENV{SYSTEMC_HOME}, which has none installed)")
    endif()
    if(NOT TARGET SystemC::systemc)
        find_package(SystemCLanguage CONFIG QUIET ${rssim_systemc_place})
    endif()
    if(NOT TARGET SystemC::systemc)
        find_package(PkgConfig QUIET)
        if(PKG_CONFIG_FOUND AND NOT rssim_systemc_place)
            pkg_check_modules(RSSIM_PC QUIET systemc)
            set(rssim_systemc_place HINTS ${RSSIM_PC_INCLUDE_DIRS} ${RSSIM_PC_LIBRARY_DIRS})
        endif()
        find_path(SYSTEMC_INCLUDE_DIR systemc.h ${rssim_systemc_place} PATH_SUFFIXES include)
        find_library(SYSTEMC_LIBRARY systemc ${rssim_systemc_place}
            PATH_SUFFIXES lib lib64 lib-linux64 lib-linuxaarch64 lib/${CMAKE_LIBRARY_ARCHITECTURE})
        if(SYSTEMC_INCLUDE_DIR AND SYSTEMC_LIBRARY)
            find_package(Threads REQUIRED)
            add_library(SystemC::systemc UNKNOWN IMPORTED GLOBAL)
            set_target_properties(SystemC::systemc PROPERTIES
                IMPORTED_LOCATION ${SYSTEMC_LIBRARY}
                INTERFACE_INCLUDE_DIRECTORIES ${SYSTEMC_INCLUDE_DIR}
                INTERFACE_LINK_LIBRARIES Threads::Threads)
        elseif(NOT "${ARGN}" STREQUAL OPTIONAL)
            message(FATAL_ERROR "This project needs ${rssim_systemc_wanted}")
        endif()
    endif()
endmacro()
