// The SystemC library does not load without an sc_main. libFuzzer has the main, so nothing calls it.
#include <cstdlib>

extern "C" int sc_main(int /*argc*/, char* /*argv*/[]) {
    std::abort();
}
