#include "tb/harness/damage_law.h"

#include <algorithm>
#include <map>
#include <utility>

#include "models/base/bits.h"
#include "tb/channel/joint_errors.h"
#include "tb/channel/weights.h"

namespace rssim {
namespace {

/// A case that is rarer has no bearing on any figure.
constexpr double rarest_case = 1e-40;
constexpr double most_table_steps = 0x1p28;

/// `erasures` are the channel's.
Damage damage_by(const Framing& framing, unsigned errors, unsigned erasures) {
    const unsigned all_erasures = erasures + framing.punctured().size();
    if (2 * errors + erasures > framing.sent_parity()) return {0, all_erasures, true};
    return errors > framing.most_errors() ? Damage{0, all_erasures, true, errors}
                                          : Damage{errors, all_erasures};
}

void add_case(DamageLaw::Part& part, const std::vector<Damage>& damage, double chance) {
    if (chance < rarest_case) return;
    part.damage.insert(part.damage.end(), damage.begin(), damage.end());
    part.chance.push_back(chance);
}

/// Of a channel that does not erase. The weights' law has each error as 2.
DamageLaw::Part errors_alone(const std::vector<double>& by_weight, const Framing& framing) {
    DamageLaw::Part part{1, {}, {}};
    for (unsigned weight = 0; weight < by_weight.size(); ++weight)
        add_case(part, {damage_by(framing, divide_up(weight, 2U), 0)}, by_weight[weight]);
    return part;
}

/// Of the codeword that has these indices in a word, on a channel that erases, and so has no memory. The last
/// row and the last column stand for all beyond.
DamageLaw::Part errors_and_erasures(const Channel& channel, const Framing& framing,
                                    const std::vector<unsigned>& indices) {
    const unsigned rows = framing.sent_parity() / 2 + 2;
    const unsigned columns = framing.sent_parity() + 2;
    std::vector<double> table(std::size_t{rows} * columns);
    table[0] = 1;
    for (const unsigned index : indices) {
        const Channel::Step step = channel.step(index);
        for (unsigned cell = table.size(); cell-- > 0;) {
            const double before = table[cell];
            table[cell] *= step.chance[0][0][intact];
            table[cell + (cell % columns + 1 < columns ? 1 : 0)] += before * step.chance[0][0][erasure];
            table[cell + (cell / columns + 1 < rows ? columns : 0)] +=
                before * step.chance[0][0][wrong_value];
        }
    }
    DamageLaw::Part part{1, {}, {}};
    for (unsigned cell = 0; cell < table.size(); ++cell)
        add_case(part, {damage_by(framing, cell / columns, cell % columns)}, table[cell]);
    return part;
}

/// It counts as far past the bound as it can afford, since the rest of a frame that is lost takes time too.
/// Beyond that, the whole frame counts as lost.
std::optional<DamageLaw> frames_in_bursts(const Channel& channel, const Framing& framing) {
    const unsigned lost = framing.sent_parity() / 2 + 1;
    for (unsigned most = 4 * lost; most + 1 >= lost && most > 0; most -= divide_up(most, 16U)) {
        const std::optional<JointErrors> joint = joint_errors(channel, framing, most);
        if (!joint) continue;
        std::map<std::vector<unsigned>, double> merged{{std::vector(framing.blocks(), lost), joint->beyond}};
        std::vector<unsigned> errors(framing.blocks());
        for (std::size_t cell = 0; cell < joint->chance.size(); ++cell) {
            std::size_t rest = cell;
            for (unsigned& each : errors)
                each = std::min<unsigned>(std::exchange(rest, rest / (most + 1)) % (most + 1), lost);
            merged[errors] += joint->chance[cell];
        }
        DamageLaw::Part part{framing.blocks(), {}, {}};
        std::vector<Damage> damage(framing.blocks());
        for (const auto& [counts, chance] : merged) {
            for (unsigned i = 0; i < counts.size(); ++i) damage[i] = damage_by(framing, counts[i], 0);
            add_case(part, damage, chance);
        }
        return DamageLaw{{part}};
    }
    return std::nullopt;
}

}  // namespace

bool DamageLaw::certain() const {
    return std::all_of(parts.begin(), parts.end(), [](const Part& part) { return part.chance.size() == 1; });
}

std::vector<Damage> DamageLaw::usual() const {
    std::vector<Damage> word;
    for (const Part& part : parts) {
        const Damage* first =
            part.of(std::max_element(part.chance.begin(), part.chance.end()) - part.chance.begin());
        word.insert(word.end(), first, first + part.codewords);
    }
    return word;
}

std::optional<DamageLaw> damage_law(const ChannelChoice& choice, const Framing& framing, double point) {
    if (choice.kind == ChannelKind::trace) return std::nullopt;
    const std::unique_ptr<Channel> made = make_channel(choice, framing, point);
    const Channel& channel = *made;
    DamageLaw law;
    if (channel.erases()) {
        const double parity = framing.sent_parity();
        if (channel.states() > 1 || parity * parity / 2 * framing.word_length() > most_table_steps)
            return std::nullopt;
        std::vector<std::vector<unsigned>> codewords(framing.blocks());
        for (unsigned index = 0; index < framing.word_length(); ++index)
            codewords[framing.place_of(index) / framing.code().n()].push_back(index);
        for (const std::vector<unsigned>& indices : codewords)
            law.parts.push_back(errors_and_erasures(channel, framing, indices));
        return law;
    }
    if (!WeightLaw::known(channel, framing)) return std::nullopt;
    if (channel.states() > 1 && framing.blocks() > 1) return frames_in_bursts(channel, framing);
    const WeightLaw weights(channel, framing, framing.sent_parity() + 1, false);
    for (unsigned block = 0; block < framing.blocks(); ++block)
        law.parts.push_back(errors_alone(weights.of_block(block), framing));
    return law;
}

DamageLaw certain_law(const std::vector<Damage>& word) {
    DamageLaw law;
    for (const Damage& codeword : word) law.parts.push_back({1, {codeword}, {1}});
    return law;
}

std::vector<Damage> damage_by_hits(const Hits& hits, const Framing& framing) {
    std::vector<Damage> counts(framing.blocks());
    for (const Hit& hit : hits) {
        Damage& count = counts[framing.place_of(hit.index) / framing.code().n()];
        count.erasures += hit.erased ? 1 : 0;
        count.errors += !hit.erased && hit.value != 0 ? 1 : 0;
    }
    for (Damage& count : counts) count = damage_by(framing, count.errors, count.erasures);
    return counts;
}

std::vector<Damage> fullest_damage(const Framing& framing) {
    return std::vector(framing.blocks(), damage_by(framing, framing.sent_parity() / 2, 0));
}

}  // namespace rssim
