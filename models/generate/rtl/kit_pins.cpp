// A kit's top and its pin file, which must name the same ports.
#include <algorithm>

#include "models/base/error.h"
#include "models/generate/rtl/blanks.h"
#include "models/generate/rtl/kit_files.h"
#include "models/hdl/languages.h"

namespace rssim {
namespace {

std::string port_of(const char* name, const KitControls& controls) {
    return join(name, controls.active_low ? "_n" : "");
}

struct PlacedPin {
    std::string port;  ///< with any index in square brackets
    const char* place;
    const char* standard;
    const char* pull;  ///< towards the level at which an input rests: UP, DOWN or NONE
};

std::vector<PlacedPin> placed_pins(const KitPins& pins) {
    const char* const usual = "LVCMOS33";
    const char* const controls = pins.controls_at_1v8 ? "LVCMOS18" : usual;
    std::vector<PlacedPin> placed{{"clk", pins.clk, usual, "NONE"},
                                  {port_of("rst", pins.reset), pins.reset.pins.front(), controls,
                                   pins.reset.active_low ? "UP" : "DOWN"},
                                  {"rx", pins.rx, usual, "UP"},
                                  {"tx", pins.tx, usual, "NONE"}};
    for (std::size_t i = 0; i < pins.leds.pins.size(); ++i)
        placed.push_back(
            {join(port_of("leds", pins.leds), "[", i, "]"), pins.leds.pins[i], controls, "NONE"});
    if (pins.held_high != nullptr) placed.push_back({"held_high", pins.held_high, usual, "NONE"});
    return placed;
}

struct PinFormat {
    const char* extension;
    const char* comment;
    const char* pin;      ///< a form for each pin
    const char* pull_up;  ///< and for one that needs it, if that takes a line of its own
    const char* tail;
};

PinFormat format_of(Toolchain toolchain) {
    switch (toolchain) {
        case Toolchain::icestorm:
            return {".pcf", "#", "set_io @port@ @place@\n", "", ""};
        case Toolchain::trellis:
            return {
                ".lpf", "#",
                "LOCATE COMP \"@port@\" SITE \"@place@\";\n"
                "IOBUF PORT \"@port@\" IO_TYPE=@standard@ PULLMODE=@pull@;\n",
                "",
                "FREQUENCY PORT \"clk\" @mhz@ MHZ;\nSYSCONFIG CONFIG_IOVOLTAGE=3.3 COMPRESS_CONFIG=ON;\n"};
        case Toolchain::vivado:
            return {".xdc", "#",
                    "set_property -dict {PACKAGE_PIN @place@ IOSTANDARD @standard@} [get_ports {@port@}]\n",
                    "",
                    "create_clock -name clk -period @ns@ [get_ports clk]\n"
                    "set_property CONFIG_VOLTAGE 3.3 [current_design]\n"
                    "set_property CFGBVS VCCO [current_design]\n"};
        case Toolchain::ise:
            return {".ucf", "#", "NET \"@net@\" LOC = \"@place@\" | IOSTANDARD = @standard@;\n", "",
                    "NET \"clk\" PERIOD = @ns@ ns HIGH 50%;\nCONFIG VCCAUX = \"3.3\";\n"};
        case Toolchain::quartus:
            return {
                ".tcl", "#",
                "set_location_assignment PIN_@place@ -to {@port@}\n"
                "set_instance_assignment -name IO_STANDARD \"3.3-V LVTTL\" -to {@port@}\n",
                "set_instance_assignment -name WEAK_PULL_UP_RESISTOR ON -to {@port@}\n",
                "set_global_assignment -name RESERVE_ALL_UNUSED_PINS_WEAK_PULLUP \"AS INPUT TRI-STATED\"\n"};
        case Toolchain::gowin:
            break;
    }
    return {".cst", "//",
            "IO_LOC \"@port@\" @place@;\nIO_PORT \"@port@\" IO_TYPE=@standard@ PULL_MODE=@pull@;\n", "", ""};
}

}  // namespace

hdl::Part kit_rtl(const hdl::Module& board, const Kit& kit) {
    using namespace hdl;
    const KitPins& pins = kit.pins;
    Module m(board.name.substr(0, board.name.rfind('_')) + "_kit",
             join("The test board on ", kit.title, ". ", kit.usage));
    m.ports.pop_back();  // `rst`, which may be active low here
    const Expr reset = m.input(port_of("rst", pins.reset), 1);
    const Expr running = m.reg("running", 2);
    m.registers.back().initial = constant(0, 2);
    m.set(running, concat({pins.reset.active_low ? reset : ~reset, running.bit(0)}));
    m.comment("The reset follows no clock, so it crosses two flip-flops");
    const Expr resetting = m.wire("resetting", ~running.bit(1));
    const Expr line = m.net("line", 1);
    const Expr ready = m.net("ready", 8);
    m.instance("board", std::make_shared<const Module>(board),
               {{"rst", resetting}, {"rx", m.input("rx", 1)}, {"tx", line}, {"leds", ready}});
    m.output("tx", line);
    const Expr lit = ready.slice(0, pins.leds.pins.size());
    m.output(port_of("leds", pins.leds), pins.leds.active_low ? ~lit : lit);
    if (pins.held_high != nullptr) m.output("held_high", flag(true));
    return std::make_shared<const Module>(m);
}

PinFile kit_pins(const Kit& kit, const std::string& header) {
    const PinFormat format = format_of(kit.toolchain);
    const std::string mhz = join(kit.clock_hz / 1e6);
    std::string text = hdl::commented(join("The test board on ", kit.title, ", whose oscillator runs at ",
                                           mhz, " MHz. ", kit.usage, "\n\n", header),
                                      format.comment) +
                       "\n";
    for (const PlacedPin& pin : placed_pins(kit.pins)) {
        std::string net = pin.port;
        std::replace(net.begin(), net.end(), '[', '<');
        std::replace(net.begin(), net.end(), ']', '>');
        const Blanks blanks{{"port", pin.port},
                            {"net", net},
                            {"place", pin.place},
                            {"standard", pin.standard},
                            {"pull", pin.pull}};
        text += filled(format.pin, blanks);
        if (pin.pull == std::string("UP")) text += filled(format.pull_up, blanks);
    }
    return {join("constraints/", kit.file_stem, format.extension),
            text + filled(format.tail, {{"mhz", mhz}, {"ns", join(1e9 / kit.clock_hz)}})};
}

const Kit* kit_with_clock(double clock_hz) {
    for (const Kit& kit : kits()) {
        if (kit.implied && kit.clock_hz == clock_hz) return &kit;
    }
    return nullptr;
}

}  // namespace rssim
