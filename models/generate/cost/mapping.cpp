#include "models/generate/cost/mapping.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "models/base/bits.h"
#include "models/hdl/languages.h"
#include "models/hdl/linear_modules.h"

namespace rssim {
namespace {

using hdl::Op;

bool is_carry_chain(Op op) {
    return op == Op::add || op == Op::subtract || op == Op::less;
}

/// The LUTs before the last, for each bit.
unsigned kept_in_cell(const hdl::Function& f, unsigned lut_inputs) {
    return divide_up(2 * f.products * f.m - 1, lut_inputs - 1) - 1;
}

/// Packs trees of gates into LUTs.
class Packer {
public:
    Packer(const Netlist& netlist, unsigned lut_inputs, Mapping& found)
        : netlist_(netlist), lut_inputs_(lut_inputs), found_(found) {}

    void pack() {
        std::vector<unsigned> slices(netlist_.gates.size());
        for (const Netlist::Gate& gate : netlist_.gates) {
            if (gate.value->op == Op::slice) ++slices[gate.inputs[0]];
        }
        for (unsigned gate = 0; gate < netlist_.gates.size(); ++gate) {
            leaves_.push_back(grow(gate));
            if (netlist_.gates[gate].readers - slices[gate] + std::min(slices[gate], 1U) > 1) hand_on(gate);
        }
        for (const unsigned gate : netlist_.outputs) hand_on(gate);
        std::set<std::string> with_reset;
        for (const hdl::Register& each : netlist_.module.registers) {
            if (each.reset) with_reset.insert(each.name);
        }
        for (const auto& [name, writes] : netlist_.writes) {
            if (!writes.empty()) pack_register(name, writes, with_reset.count(name) != 0);
        }
    }

private:
    /// For each bit of a gate, the inputs of the tree that it tops.
    using Leaves = std::vector<unsigned>;

    void join_trees(Leaves& leaves, unsigned gate) const {
        for (std::size_t bit = 0; bit < leaves.size(); ++bit) leaves[bit] += leaves_[gate][bit];
    }

    void charge(const Leaves& leaves) {
        for (const unsigned count : leaves) {
            if (count <= 1) continue;
            found_.tree_luts += divide_up(count - 1, lut_inputs_ - 1);
            found_.tree_gates += count - 1;
        }
    }

    void end_tree(unsigned gate) {
        charge(leaves_[gate]);
        for (unsigned& count : leaves_[gate]) count = std::min(count, 1U);
    }

    void hand_on(unsigned gate) {
        const unsigned gates_in_lut = lut_inputs_ - 1;
        for (const unsigned count : leaves_[gate]) {
            if (count > 1)
                found_.spare_luts += divide_up(count - 1, gates_in_lut) - (count - 1.0) / gates_in_lut;
        }
        end_tree(gate);
    }

    // A choice between a value and a constant or the register itself is the flip-flop's own reset or enable.
    void pack_register(const std::string& name, const std::vector<Netlist::Write>& writes, bool has_reset) {
        std::map<std::pair<std::uint64_t, unsigned>, std::set<unsigned>> values_by_bits;
        std::vector<unsigned> controls;
        bool is_cleared = false;
        for (const Netlist::Write& write : writes) {
            unsigned value = write.value;
            if (const Netlist::Gate& gate = netlist_.gates[value];
                gate.value->op == Op::select && gate.readers == 1) {
                for (const unsigned arm : {1U, 2U}) {
                    const hdl::Expr& other = netlist_[gate.inputs[arm]];
                    is_cleared |= other->op == Op::constant;
                    if (other->op == Op::constant || (other->op == Op::signal && other->name == name))
                        value = gate.inputs[3 - arm];
                }
                if (value != write.value) controls.push_back(gate.inputs[0]);
            }
            is_cleared |= netlist_[value]->op == Op::constant;
            if (netlist_[value]->op != Op::constant)
                values_by_bits[{write.target->value, write.target.width()}].insert(value);
            for (const unsigned condition : write.conditions) {
                end_tree(condition);
                controls.push_back(condition);
            }
            if (write.address) end_tree(*write.address);
        }
        const unsigned width = writes[0].target.width();
        if (controls.size() == 1 && netlist_[controls[0]]->op == Op::invert) found_.inverted_enables += width;
        if (has_reset && !is_cleared) found_.plain_resets += width;

        for (const auto& [bits, values] : values_by_bits) {
            if (values.size() == 1) {
                const unsigned value = *values.begin();
                if (table_at_.count(value) != 0 && netlist_.gates[value].readers == 1)
                    found_.tables[table_at_[value]].clocked = true;
                end_tree(value);

                continue;
            }
            Leaves leaves(bits.second, values.size() - 1);
            for (const unsigned value : values) join_trees(leaves, value);
            charge(leaves);
        }
    }

    Leaves grow(unsigned gate) {
        const hdl::Expr& e = netlist_[gate];
        const std::vector<unsigned>& in = netlist_.gates[gate].inputs;
        Leaves leaves(e.width());
        if (e->op == Op::constant) return leaves;
        if (e->op == Op::call) return grow_call(gate, netlist_.module.functions.at(e->name));
        if (e->op == Op::select) return grow_select(in);
        if (e->op == Op::slice) {
            std::copy_n(&leaves_[in[0]][e->value], leaves.size(), leaves.begin());
        } else if (e->op == Op::concat) {
            leaves.clear();
            for (const unsigned input : in)
                leaves.insert(leaves.end(), leaves_[input].begin(), leaves_[input].end());
        } else if (e->op == Op::equal) {
            for (const unsigned input : in)
                leaves[0] = std::accumulate(leaves_[input].begin(), leaves_[input].end(), leaves[0]);
        } else if (e->op == Op::signal || e->op == Op::read || is_carry_chain(e->op)) {
            for (std::size_t bit = 0; is_carry_chain(e->op) && bit < leaves_[in[0]].size(); ++bit)
                found_.adder_bits += leaves_[in[0]][bit] != 0 && leaves_[in[1]][bit] != 0 ? 1 : 0;
            if (is_carry_chain(e->op)) found_.chain_bits += netlist_[in[0]].width();
            for (const unsigned input : in) end_tree(input);
            leaves.assign(leaves.size(), 1);
        } else {
            for (const unsigned input : in) join_trees(leaves, input);
        }
        return leaves;
    }

    Leaves grow_select(const std::vector<unsigned>& in) {
        Leaves leaves = leaves_[in[1]];
        if (leaves.size() > 1) end_tree(in[0]);
        join_trees(leaves, in[2]);
        // In the tree of a pick(), two multiplexers that share an index bit have counted it twice.
        const bool counted = netlist_[in[0]]->op == Op::slice && netlist_[in[1]]->op == Op::select &&
                             netlist_[in[2]]->op == Op::select &&
                             netlist_.gates[in[1]].inputs[0] == netlist_.gates[in[2]].inputs[0];
        for (unsigned& count : leaves) count += counted ? 0 : leaves_[in[0]][0];
        return leaves;
    }

    Leaves grow_call(unsigned gate, const hdl::Function& f) {
        const std::vector<unsigned>& in = netlist_.gates[gate].inputs;
        for (const unsigned input : in) end_tree(input);
        Leaves leaves(std::size_t{f.m} * f.outputs, 1);
        if (f.kind == hdl::Function::table) {
            table_at_[gate] = found_.tables.size();
            found_.tables.push_back({f.m, netlist_[in[0]]->op == Op::signal &&
                                              !netlist_.writes.at(netlist_[in[0]]->name).empty()});
        } else if (f.kind == hdl::Function::multiply) {
            found_.product_terms += f.products * f.m * f.m;
        } else if (f.kind == hdl::Function::matrix) {
            found_.matrix_luts += hdl::expected_luts(f, lut_inputs_);
        } else if (f.kind == hdl::Function::cell) {  // its last LUT may take in what follows
            leaves.assign(f.m, 2 * f.products * f.m - kept_in_cell(f, lut_inputs_) * (lut_inputs_ - 1));
        } else {  // two maps of one symbol share each sum that both need
            for (unsigned bit = 0; bit < f.m; ++bit) {
                const auto taps = hdl::taps_of(f, bit);
                if (linear_sums_.insert({in[0], {taps.begin(), taps.end()}}).second)
                    leaves[bit] = taps.size();
            }
        }
        return leaves;
    }

    const Netlist& netlist_;
    unsigned lut_inputs_;
    Mapping& found_;
    std::vector<Leaves> leaves_;
    std::map<unsigned, std::size_t> table_at_;
    std::set<std::pair<unsigned, std::vector<unsigned>>> linear_sums_;
};

/// Finds the longest path, in fractions of a level: a gate's is the logarithm of the signals that reach it.
class PathFinder {
public:
    /// The paths from the `rams` start at this depth, which puts them ahead of all others.
    static constexpr double head_start = 32;

    PathFinder(const Netlist& netlist, const hdl::Technology& technology, bool through_carries,
               std::set<std::string> rams = {})
        : netlist_(netlist),
          fan_in_(technology.fan_in),
          technology_(technology),
          through_carries_(through_carries),
          rams_(std::move(rams)) {}

    double longest() {
        for (const Netlist::Gate& gate : netlist_.gates) depths_.push_back(depth_of(gate));
        for (const auto& [name, writes] : netlist_.writes) {
            for (const Netlist::Write& write : writes) {
                longest_ = std::max(longest_, depth_of(write, writes));
                for (const unsigned condition : write.conditions)
                    longest_ =
                        std::max(longest_, depths_[condition] +
                                               levels_for(1.0 * write.conditions.size() * writes.size()) / 2);
            }
        }
        return std::max(longest_, depths_.empty() ? 0 : *std::max_element(depths_.begin(), depths_.end()));
    }

    /// After longest(): for each gate, the longest path through it that crosses no carry chain.
    std::vector<double> through() const {
        std::vector<double> paths = depths_;
        for (const auto& [name, writes] : netlist_.writes) {
            for (const Netlist::Write& write : writes)
                paths[write.value] = std::max(paths[write.value], depth_of(write, writes));
        }
        for (std::size_t gate = paths.size(); gate-- > 0;) {
            if (is_carry_chain(netlist_[gate]->op)) continue;
            const double onward = paths[gate] - deepest_input(netlist_.gates[gate]);
            for (const unsigned input : netlist_.gates[gate].inputs)
                paths[input] = std::max(paths[input], depths_[input] + onward);
        }
        return paths;
    }

    double levels_in_matrix(const hdl::Function& f) const {
        const unsigned longest = f.shape.longest_row;
        return longest <= fan_in_ ? levels_for(longest) : hdl::levels_for_row(longest, technology_.fan_in);
    }

    double deepest_input(const Netlist::Gate& gate) const {
        double deepest = 0;
        for (const unsigned input : gate.inputs) deepest = std::max(deepest, depths_[input]);
        return deepest;
    }

private:
    double levels_for(double signals) const { return std::log(std::max(signals, 1.0)) / std::log(fan_in_); }

    double depth_of(const Netlist::Write& write, const std::vector<Netlist::Write>& all) const {
        return depths_[write.value] + (all.size() > 1 ? levels_for(2) / 2 : 0);
    }

    double depth_of(const Netlist::Gate& gate) const {
        const double deepest = deepest_input(gate);
        double signals = 0;
        for (const unsigned input : gate.inputs) {
            if (netlist_[input]->op != Op::constant) signals += std::pow(fan_in_, depths_[input]);
        }
        const Op op = gate.value->op;
        if (op == Op::signal && rams_.count(gate.value->name) != 0) return head_start;
        if (op == Op::slice || op == Op::concat || op == Op::invert || op == Op::read) return deepest;
        // A carry chain takes a level for its operands, and often a second if neither is a constant.
        if (is_carry_chain(op))
            return through_carries_ ? deepest + (netlist_[gate.inputs[1]]->op == Op::constant ? 1 : 1.6) : 0;
        if (op == Op::equal) return levels_for(signals * netlist_[gate.inputs[0]].width());
        if (op != Op::call) return levels_for(signals);

        const hdl::Function& f = netlist_.module.functions.at(gate.value->name);
        // A level selects by two more bits of a table's address, but a LUT of four inputs only by one.
        const double bits_a_level = technology_.has_luts && fan_in_ < 6 ? 1 : 2;
        if (f.kind == hdl::Function::table)
            return deepest + 1 + std::max(0.0, (f.m - fan_in_) / bits_a_level);
        if (f.kind == hdl::Function::matrix) return deepest + levels_in_matrix(f);
        if (f.kind == hdl::Function::cell) return deepest + levels_for(2.0 * f.products * f.m);
        double taps = 0;
        for (unsigned bit = 0; bit < f.m; ++bit) taps = std::max(taps, 1.0 * hdl::taps_of(f, bit).size());
        if (f.kind == hdl::Function::linear) return deepest + levels_for(taps);
        // A product's bit sums up to m terms for each tap, and on average somewhat over half of that.
        return levels_for(signals * f.m * (2 * f.m <= fan_in_ ? 1 : 0.6 * taps));
    }

    const Netlist& netlist_;
    double fan_in_;
    hdl::Technology technology_;
    bool through_carries_;
    std::set<std::string> rams_;
    std::vector<double> depths_;
    double longest_ = 0;
};

void place_on_paths(const Netlist& netlist, unsigned lut_inputs, const PathFinder& finder,
                    const PathFinder& chained, Mapping& found) {
    const std::vector<double> paths = finder.through();
    for (std::size_t gate = 0; gate < paths.size(); ++gate) {
        if (is_carry_chain(netlist[gate]->op))
            found.around_carries.emplace(chained.deepest_input(netlist.gates[gate]), paths[gate]);
        if (netlist[gate]->op != Op::call) continue;
        const hdl::Function& f = netlist.module.functions.at(netlist[gate]->name);
        if (f.kind == hdl::Function::cell) found.cell_luts[paths[gate]] += kept_in_cell(f, lut_inputs) * f.m;
        if (f.kind == hdl::Function::matrix && paths[gate] > finder.levels_in_matrix(f) + 1e-6)
            found.rows_in_logic += f.shape.rows;
    }
}

}  // namespace

Mapping& Mapping::operator+=(const Mapping& other) {
    for (const auto count :
         {&Mapping::tree_luts, &Mapping::tree_gates, &Mapping::spare_luts, &Mapping::chain_bits,
          &Mapping::adder_bits, &Mapping::product_terms, &Mapping::matrix_luts, &Mapping::rows_in_logic,
          &Mapping::inverted_enables, &Mapping::plain_resets}) {
        this->*count += other.*count;
    }
    tables.insert(tables.end(), other.tables.begin(), other.tables.end());
    levels = std::max(levels, other.levels);
    for (const auto& [path, luts] : other.cell_luts) cell_luts[path] += luts;
    around_carries.insert(other.around_carries.begin(), other.around_carries.end());
    levels_after_ram = std::max(levels_after_ram, other.levels_after_ram);
    chained_levels = std::max(chained_levels, other.chained_levels);
    ram_levels = std::max(ram_levels, other.ram_levels);
    return *this;
}

Mapping map_to_luts(const Netlist& netlist, const hdl::Technology& technology) {
    Mapping found;
    Packer(netlist, technology.fan_in, found).pack();
    PathFinder paths(netlist, technology, false);
    found.levels = paths.longest();
    PathFinder chained(netlist, technology, true);
    found.chained_levels = chained.longest();
    place_on_paths(netlist, technology.fan_in, paths, chained, found);
    const auto longest_from = [&](const std::set<std::string>& rams) {
        return PathFinder(netlist, technology, true, rams).longest() - PathFinder::head_start;
    };
    std::set<std::string> rams = netlist.read_from_rams();
    if (rams.empty()) return found;
    found.levels_after_ram = longest_from(rams);
    for (auto ram = rams.begin(); ram != rams.end();)
        ram = netlist.depends_on_itself(*ram) ? std::next(ram) : rams.erase(ram);
    if (!rams.empty()) found.ram_levels = Mapping::levels_of_a_read + std::ceil(longest_from(rams));
    return found;
}

}  // namespace rssim
