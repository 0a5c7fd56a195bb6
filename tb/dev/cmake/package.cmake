# The Debian packages: rssim, and rssim-mpi if Open MPI was found, so that only clusters need it.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "rssim maintainers")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

set(CPACK_DEBIAN_RSSIM_PACKAGE_NAME rssim)
set(CPACK_DEBIAN_RSSIM_DESCRIPTION
    "Encodes and decodes files, simulates the hardware clock by clock, measures
error rates, and writes the design as VHDL and Verilog. The C++ libraries,
their headers and their CMake package are included.")
set(CPACK_DEBIAN_RSSIM_PACKAGE_RECOMMENDS "gtkwave, libsystemc-dev, libfmt-dev, librandom123-dev")
set(CPACK_DEBIAN_RSSIM_PACKAGE_SUGGESTS "cmake, g++, verilator, iverilog, ghdl, yosys, nextpnr-ice40, rssim-mpi")

set(CPACK_DEBIAN_MPI_DESCRIPTION "Lets `rssim ber` share its work among the processes of mpirun.")
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS "rssim (= ${PROJECT_VERSION})")
set(CPACK_DEBIAN_MPI_PACKAGE_RECOMMENDS openmpi-bin)

include(CPack)
