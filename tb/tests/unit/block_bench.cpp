#include "tb/tests/unit/block_bench.h"

#include <boost/test/unit_test.hpp>

#include "models/hdl/graph.h"
#include "tb/support/output_file.h"
#include "tb/support/process.h"

namespace rssim::test {
namespace {

const std::string mask_prefix = "mask_";

/// The block, with the model's names for its ports, and for each output a mask that can hide bits.
hdl::Module with_masks(const hdl::Part& block) {
    hdl::Module top("alone", "One block.");
    hdl::Signals connections;
    for (const hdl::Port& port : block->ports) {
        if (port.name == "clk" || port.name == "rst") continue;
        const std::string name = hdl::name_in_model(port.name);
        connections[port.name] =
            port.output ? top.net("own_" + name, port.width) : top.input(name, port.width);
        if (port.output) top.output(name, connections[port.name] & top.input(mask_prefix + name, port.width));
    }
    top.instance("block", block, connections);
    return top;
}

std::string bits_of(const hdl::Module& top, bool outputs, const Values& cycle) {
    std::string bits;
    for (const hdl::Port& port : vector_ports(top, outputs)) {
        const bool mask = port.name.rfind(mask_prefix, 0) == 0;
        const std::vector<unsigned>& values = cycle.at(port.name.substr(mask ? mask_prefix.size() : 0));
        const unsigned width = port.width / values.size();
        for (const std::uint64_t value : values) {
            if (outputs && value != unused && value >> width != 0)
                BOOST_FAIL(port.name << " has " << width << " bits, too few for the model's " << value);
        }
        for (unsigned bit = port.width; bit-- > 0;) {
            const unsigned value = values[bit / width];
            bits += value != unused && (mask || (value >> bit % width & 1) != 0) ? '1' : '0';
        }
    }
    return bits;
}

}  // namespace

// An item that is not valid, the end of a list that its count does not reach, a failed word's
// polynomials, and those that go with a word's first beat once its last is on offer.
void mark_unused_outputs(Values& ports, const std::string& prefix) {
    for (auto& [name, values] : ports) {
        if (name.rfind(prefix, 0) != 0 || name == prefix + "valid" || name == prefix + "ready") continue;
        std::size_t used = values.size();
        if (name == "out_position" && ports.count("out_corrections") != 0)
            used = ports.at("out_corrections")[0];
        if (name == "out_erasure") used = ports.at("out_erasures")[0];
        if (ports.count("out_degree") != 0 && name != "out_failed" && name != "out_data" &&
            ports.at("out_failed")[0] != 0)
            used = 0;
        if ((name == "out_derivative" || name == "out_evaluator") && ports.count("out_root") != 0 &&
            ports.at("out_last")[0] != 0)
            used = 0;
        if (ports.at(prefix + "valid")[0] == 0) used = 0;
        for (; used < values.size(); ++used) values[used] = unused;
    }
}

void check_lockstep(const hdl::Part& rtl, const std::vector<Values>& cycles) {
    const hdl::Module top = with_masks(rtl);
    PortVectors vectors;
    for (const Values& cycle : cycles) vectors.add(bits_of(top, false, cycle), bits_of(top, true, cycle));
    std::string verilog = verilog_bench(top, vectors, "");
    for (const auto& file : verilog_files(top, "")) verilog += file.second;
    const ScratchFolder folder;
    write_file((folder.path() / "alone.v").string(), verilog);
    const Process::Result result =
        Process({"sh", "-c", "iverilog alone.v && vvp a.out"}, "", folder.path()).finish();
    BOOST_TEST(result.out.rfind("PASS", 0) == 0U, rtl->name << ": " << result.out << result.err);
}

}  // namespace rssim::test
