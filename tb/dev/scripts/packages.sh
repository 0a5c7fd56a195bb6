# shellcheck shell=bash disable=SC2034
# The Debian packages behind ./run, and how it installs them. rssim can do without one whose name ends in "?".

# rssim builds with Ninja. Make is for the examples and the hls projects, which take CMake's default.
build_packages=(g++ cmake ninja-build pkg-config libsystemc-dev libfmt-dev libcli11-dev nlohmann-json3-dev
    libtomlplusplus-dev libhwy-dev librandom123-dev libboost-dev libicu-dev libre2-dev libcsv-dev libmicrohttpd-dev
    'gtkwave?' 'make?')
# Debian 13 has no osu018 cells.
test_packages=(libboost-test-dev libfec-dev python3-pytest python3-serial python3-selenium python3-qrcode
    chromium chromium-driver gtkwave sigrok-cli xvfb xauth make git procps verilator iverilog ghdl yosys nextpnr-ice40
    fpga-icestorm opensta 'qflow-tech-osu018?' groff-base libopenmpi-dev openmpi-bin)
clang_packages=(clang libclang-rt-dev llvm)
packaging_packages=(dpkg-dev file)
web_packages=(emscripten esbuild node-jszip dpkg-dev make python3-six unicode-data)
# Debian 12 has no tools for the ECP5.
long_packages=(debootstrap firefox-esr 'nextpnr-ecp5?' 'fpga-trellis?' "${packaging_packages[@]}")
lint_packages=(git clang-format clang-tidy shellcheck flake8 mypy eslint node-typescript)
python_packages=(python3-dev python3-numpy pybind11-dev)
test_packages+=("${python_packages[@]}")

# need PACKAGE...: installs those that are missing, or prints the command to ask for. An optional one comes along
# with the others, if the archive has it. Without dpkg, or with RSSIM_NO_INSTALL set, it installs nothing, and CMake
# names what it cannot find.
need() {
    if [[ -n ${RSSIM_NO_INSTALL-} ]] || ! command -v dpkg-query >/dev/null; then return 0; fi
    local package installed missing=() optional=() as_root=()
    # A package may go by a name that another provides, as chromium does on Ubuntu.
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}, ${Provides},\n' | sed -n 's/ ([^)]*)//g; s/^installed//p')
    for package in "$@"; do
        if [[ $installed == *" ${package%\?},"* || ($package == libsystemc-dev && -n ${SYSTEMC_HOME-}) ]]; then continue; fi
        if [[ $package == *\? ]]; then optional+=("${package%\?}"); else missing+=("$package"); fi
    done
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then
        as_root=(sudo)
        if ! command -v sudo >/dev/null || ! { sudo -n true 2>/dev/null || { [[ -t 2 ]] && sudo -v; }; }; then
            echo "rssim needs packages that this user may not install. Ask an administrator to run:" >&2
            echo "  apt-get update && apt-get install --no-install-recommends ${missing[*]}" >&2
            exit 2
        fi
    fi
    echo "Installing ${missing[*]}" >&2
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    "${apt[@]}" update >&2 </dev/null || true
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 </dev/null
    for package in "${optional[@]}"; do
        if [[ -z $(apt-cache madison "$package" 2>/dev/null) ]] ||
            ! "${apt[@]}" install -y --no-install-recommends "$package" >&2 </dev/null; then
            echo "Going on without $package" >&2
        fi
    done
}
