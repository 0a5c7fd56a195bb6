#include "models/base/error.h"
#include "models/blocks/forney/forney_rtl.h"
#include "models/blocks/forney/forney_unit.h"
#include "models/blocks/frames/rtl.h"

namespace rssim::hdl {
namespace {

/// What a tree finds in a row of flags.
struct Scan {
    Expr several;  ///< more than one is set
    Expr lowest;   ///< the index of the first that is
    Expr above;    ///< for each, whether one before it is
};

/// Each node joins three groups, since a group has two flags and a LUT six inputs.
Scan scan(Module& m, const Expr& flags) {
    constexpr unsigned radix = 3;
    struct Group {
        Expr any;
        Expr several;
        Exprs lowest;
    };
    const unsigned count = flags.width();
    const unsigned index_bits = bits_for(count - 1);
    std::vector<Group> groups;
    for (unsigned i = 0; i < count; ++i)
        groups.push_back({flags.bit(i), flag(false), split(constant(i, index_bits), index_bits)});
    Exprs above(count, flag(false));
    for (unsigned size = 1; size < count; size *= radix) {
        for (unsigned i = 0; i < count; ++i) {
            for (unsigned earlier = i / size / radix * radix; earlier < i / size; ++earlier)
                above[i] = above[i] | groups[earlier].any;
        }
        std::vector<Group> joined;
        for (std::size_t first = 0; first < groups.size(); first += radix) {
            Group sum = groups[first];
            for (std::size_t i = first + 1; i < std::min(first + radix, groups.size()); ++i) {
                for (unsigned bit = 0; bit < index_bits; ++bit)
                    sum.lowest[bit] = select(sum.any, sum.lowest[bit], groups[i].lowest[bit]);
                sum.several = sum.several | groups[i].several | (sum.any & groups[i].any);
                sum.any = sum.any | groups[i].any;
            }
            if (groups.size() > radix)
                sum.any = m.wire(join("any_", joined.size(), "_of_", radix * size), sum.any);
            joined.push_back(sum);
        }
        groups = joined;
    }
    return {groups[0].several, concat(groups[0].lowest), concat(above)};
}

/// A ForneyUnit, stage by stage. Each register moves on with `moves`.
class UnitRtl {
public:
    explicit UnitRtl(const Plan& plan)
        : plan_(plan),
          sharing_(plan),
          m_("rs_forney_unit",
             join("Finds the error values of one root a move. A beat that it queues has them on `errors` ",
                  sharing_.lag + 1, " moves later, and at other times those are 0.")),
          gf_(m_, plan.code),
          moves_(m_.input("moves", 1)),
          queues_(m_.input("queues", 1)) {}

    Part describe() {
        pick_root();
        Exprs evaluator = coefficients("evaluator", 1);
        Exprs derivative = coefficients("derivative", 2);
        Exprs powers = powers_of_x();
        for (unsigned level = 1; level <= sharing_.levels; ++level) {
            const Exprs weights = next_weights(level, powers, evaluator.size());
            evaluator = add_level(join("evaluator_", level), evaluator, weights);
            derivative = add_level(join("derivative_", level), derivative, weights);
        }
        assemble(divide(evaluator[0], derivative[0]));
        return std::make_shared<const Module>(m_);
    }

private:
    Expr later(const std::string& name, const Expr& value, unsigned edges = 1) {
        return m_.delayed(name, value, moves_, edges);
    }
    Expr times(const std::string& name, const Expr& a) {
        return gf_.multiples("times_" + name, gf_.entries(name + "_entries", a));
    }

    /// A queue that never fills. Returns the register into which it `reads`, and whether it is empty.
    std::pair<Expr, Expr> queue(const std::string& name, const Expr& writes, const Expr& item,
                                const Expr& reads) {
        const unsigned address_bits = bits_for(sharing_.depth - 1);
        const auto word = m_.memory(name, item.width(), 1U << address_bits);
        const Expr in = m_.reg(name + "_in", address_bits, 0);
        const Expr out = m_.reg(name + "_out", address_bits, 0);
        const Expr head = m_.reg(name + "_head", item.width());
        m_.when(moves_ & writes, [&] { m_.set({word(in), in}, {item, in + 1}); });
        m_.when(moves_ & reads, [&] { m_.set({head, out}, {word(out), out + 1}); });
        return {head, in == out};
    }

    /// Serves the beat at the head of the first queue, from its lowest root up.
    void pick_root() {
        const auto powers = unit_powers(plan_);
        Exprs item{m_.input("roots", plan_.lanes), m_.input("opens", 1)};
        const Expr queues_first = queues_ & item[1];
        for (const auto& [name, power] : powers) item.push_back(m_.input("beat_" + name, gf_.m()));
        const Expr fetches = m_.net("fetches", 1);
        const auto [head, is_empty] = queue("beats", queues_, concat(item), fetches);

        const Expr busy = m_.reg("busy", 1, 0);
        const Expr served = m_.reg("served", plan_.lanes);
        const Scan pending = scan(m_, m_.wire("pending", head.slice(0, plan_.lanes) & ~served));
        const Expr more = m_.wire("more", busy & pending.several);
        m_.drive(fetches, ~more & ~is_empty);
        m_.when(moves_, [&] { m_.set({busy, served}, {more | fetches, ~pending.above}); });
        m_.reset_if(moves_ & ~more, {served});

        const Expr lowest = m_.wire("lowest", pending.lowest);
        lane_ = later("lane", lowest);
        continues_ = later("continues", more);
        opens_ = m_.delayed("opens_word", busy & head.bit(plan_.lanes) & ~continues_, moves_, 1, 0);
        if (sharing_.metered) {
            starts_ = m_.input("starts", 1);
            kept_in_ = Turns(m_, "kept_in", sharing_.words, moves_ & queues_first).turn;
            kept_out_ = Turns(m_, "kept_out", sharing_.words, moves_ & opens_).turn;
        }
        assembled_ = m_.delayed("closes", busy & ~more, moves_, sharing_.stages + 1, 0);
        for (unsigned i = 0; i < powers.size(); ++i)
            at_root_.push_back(power_at_root(powers[i].first, powers[i].second,
                                             head.slice(plan_.lanes + 1 + i * gf_.m(), gf_.m()), lowest));
    }

    /// The beat's factor times the lane's. A table of 64 lanes is one level of LUTs, so the factor for the
    /// upper bits of the `picked` lane joins the beat's, a stage earlier.
    Expr power_at_root(const std::string& name, std::int64_t power, const Expr& of_beat, const Expr& picked) {
        constexpr unsigned table_bits = 6;
        constexpr unsigned table_lanes = 1U << table_bits;
        Exprs table;
        for (unsigned lane = 0; lane < std::min(plan_.lanes, table_lanes); ++lane)
            table.push_back(gf_.symbol(plan_.term_at(power, lane)));
        Exprs starts;
        for (unsigned lane = 0; lane < plan_.lanes; lane += table_lanes)
            starts.push_back(gf_.scale(of_beat, plan_.code.locator(power * lane)));
        const unsigned low_bits = std::min(picked.width(), table_bits);
        const Expr start =
            starts.size() == 1 ? of_beat : pick(starts, picked.slice(low_bits, picked.width() - low_bits));
        const Expr shared = later("beat_" + name + "_picked", gf_.entries("head_" + name, start));
        const Expr of_lane = m_.wire("lane_" + name, pick(table, lane_.slice(0, low_bits)));
        return gf_.cell("root_" + name, {gf_.multiples("times_beat_" + name, shared)}, {of_lane});
    }

    /// The word's polynomial in x, whose terms are `stride` apart.
    Exprs coefficients(const std::string& name, unsigned stride) {
        const unsigned count = divide_up(plan_.max_degree, stride);
        Expr next = m_.input(name, count * gf_.m());
        if (sharing_.metered) {
            const auto kept = m_.memory("kept_" + name, next.width(), sharing_.words);
            m_.set_if(moves_ & starts_, kept(kept_in_), next);
            next = kept(kept_out_);
        }
        const Expr held = m_.delayed("word_" + name, next, moves_ & opens_);
        Exprs row(plan_.max_degree, gf_.symbol(0));
        for (unsigned i = 0; i < count; ++i) row[std::size_t{i} * stride] = held.slice(i * gf_.m(), gf_.m());
        return row;
    }

    /// x, x^2 and x^3, as far as the first level needs them.
    Exprs powers_of_x() {
        Exprs powers(at_root_.begin() + 1, at_root_.end());
        if (plan_.max_degree > 2) powers.insert(powers.begin() + 1, gf_.squared(powers[0], 1));
        return powers;
    }

    /// Registers the powers for a level of so many terms, and leaves those of the next level in their place.
    Exprs next_weights(unsigned level, Exprs& powers, std::size_t terms) {
        Exprs weights;
        for (unsigned i = 0; i < powers.size() && i + 1 < terms; ++i) {
            const std::string name = join("x_to_", (i + 1) << 2 * (level - 1));
            const Expr held = later(name, gf_.entries("next_" + name, powers[i]));
            weights.push_back(gf_.multiples("times_" + name, held));
            if (divide_up(terms, ForneySharing::radix) > i + 1)
                powers[i] = gf_.squared(held.slice(0, gf_.m()), 2);
        }
        return weights;
    }

    /// Each four terms become one of a polynomial in x^4.
    Exprs add_level(const std::string& name, const Exprs& terms, const Exprs& weights) {
        Exprs sums;
        for (std::size_t low = 0; low < terms.size(); low += ForneySharing::radix) {
            const std::string label = join(name, "_", sums.size());
            const Exprs weighed(terms.begin() + static_cast<std::ptrdiff_t>(low + 1),
                                terms.begin() + static_cast<std::ptrdiff_t>(
                                                    std::min(low + ForneySharing::radix, terms.size())));
            sums.push_back(later(label, terms[low] ^ gf_.cell(label + "_products", weights, weighed)));
        }
        return sums;
    }

    Expr divide(const Expr& evaluated, const Expr& derivative) {
        const bool divides = plan_.schedule.evaluator_divides;
        const Expr scale = later("scale", at_root_[0], 1 + sharing_.levels);
        const Expr product =
            gf_.cell("product", {times("evaluated", evaluated)}, {divides ? derivative : scale});
        const Expr denominator = divides ? product : derivative;
        const Expr reciprocal =
            gf_.m() <= Arithmetic::widest_table
                ? later("reciprocal", gf_.quotient_for_register(1, denominator))
                : m_.wire("reciprocal",
                          gf_.inverse(later("denominator", denominator, divides ? 1 : 0), "power", moves_));
        const Expr waiting = later("waiting", divides ? scale : product, sharing_.inverting - 1);
        const Expr numerator = later("numerator", gf_.entries("next_numerator", waiting));
        return m_.wire(
            "error_value",
            gf_.to_wire(gf_.cell("ratio", {gf_.multiples("times_numerator", numerator)}, {reciprocal})));
    }

    /// Gathers a beat's values in their lanes, and keeps the beat in the second queue until it is due.
    void assemble(const Expr& value) {
        const Expr lane = plan_.lanes == 1 ? flag(false) : later("lane", lane_, sharing_.stages - 1);
        const Expr follows = later("continues", continues_, sharing_.stages);
        const Exprs beat = m_.regs("assembled", plan_.lanes, gf_.m());
        for (unsigned i = 0; i < plan_.lanes; ++i) {
            m_.set_if(moves_ & (lane == i), beat[i], value);
            m_.reset_if(moves_ & ~follows & ~(lane == i), {beat[i]});
        }
        const Expr due = m_.delayed("queued", queues_, moves_, sharing_.lag, 0);
        const Expr errors = queue("values", assembled_, concat(beat), due).first;
        m_.reset_if(moves_ & ~due, {errors});
        m_.output("errors", errors);
    }

    const Plan& plan_;
    const ForneySharing sharing_;
    Module m_;
    const Arithmetic gf_;
    const Expr moves_;
    const Expr queues_;

    // If it is metered, a word's polynomials wait in a memory from its first beat to its first root.
    Expr starts_;
    Expr kept_in_;
    Expr kept_out_;

    // Of the root that was picked last:
    Expr lane_;
    Expr continues_;  // its beat has another
    Expr opens_;      // it is its word's first
    Exprs at_root_;   // the unit_powers()
    Expr assembled_;  // a beat's last value has just reached its lane
};

}  // namespace

std::vector<std::pair<std::string, std::int64_t>> unit_powers(const Plan& plan) {
    std::vector<std::pair<std::string, std::int64_t>> powers{{"scale", ForneySharing(plan).scale_power}};
    if (plan.max_degree > 1) powers.emplace_back("x", 1);
    if (plan.max_degree > 3) powers.emplace_back("cube", 3);
    return powers;
}

Part forney_unit_rtl(const Plan& plan) {
    return UnitRtl(plan).describe();
}

}  // namespace rssim::hdl
