// Highway includes this once for each instruction set.
#if defined(RSSIM_FAST_DECODER) == defined(HWY_TARGET_TOGGLE)
#ifdef RSSIM_FAST_DECODER
#undef RSSIM_FAST_DECODER
#else
#define RSSIM_FAST_DECODER
#endif

#include <algorithm>
#include <cstring>
#include <vector>

#include "models/codec/fast/chien-inl.h"
#include "models/codec/fast/solver-inl.h"
#include "models/codec/fast/syndromes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace rssim::fast::HWY_NAMESPACE {

/// Takes a batch through the stages. Only Forney's division and the correction itself are done a
/// symbol at a time, and only at the roots.
template <class Arithmetic>
class Decoder {
    static constexpr unsigned planes = Arithmetic::planes;

public:
    explicit Decoder(const WorkingCode& working)
        : syndromes_(working),
          solver_(working),
          even_(working, 2, 2, working.code().r() / 2),
          odd_(working, 1, 2, (working.code().r() + 1) / 2),
          numerator_(working, working.code().fcr(), 1, working.code().r()),
          working_(working),
          locators_(working.code().n(), 1),
          fixes_(lanes * working.code().r()),
          r_(working.code().r()) {
        const Symbol step = working.locator(1);
        for (std::size_t i = locators_.size() - 1; i > 0; --i) {
            locators_[i - 1] = working.field().multiply(locators_[i], step);
        }
    }

    /// At most `lanes` words.
    void decode(const WordsOut& words, const std::uint8_t* erased, Verdict* verdicts) {
        const LaneSet present = ~LaneSet{0} >> (64 - words.count);
        const LaneSet damaged = syndromes_.compute(words.read_only()) & present;
        if (damaged == 0 && erased == nullptr) {
            std::fill_n(verdicts, words.count, Verdict{});
            return;
        }
        LaneSet hopeful = 0;
        solver_.clear_erasures();
        for (unsigned lane = 0; lane < words.count; ++lane) {
            const unsigned erasures =
                erased == nullptr ? 0 : note_erasures(lane, erased + lane * words.length);
            verdicts[lane] = erasures > r_ ? Verdict{true, 0} : Verdict{false, erasures};
            hopeful |= LaneSet{erasures <= r_} << lane;
        }
        if ((damaged & hopeful) != 0) correct(words, damaged & hopeful, verdicts);
    }

private:
    struct Fix {
        std::uint16_t index;
        Symbol value;
    };

    /// Returns their number, or r + 1 if there are more.
    unsigned note_erasures(unsigned lane, const std::uint8_t* flags) {
        const std::size_t n = locators_.size();
        unsigned count = 0;
        for (std::size_t first = 0; first < n; first += sizeof(std::uint64_t)) {
            std::uint64_t eight = 1;
            if (first + sizeof eight <= n) std::memcpy(&eight, flags + first, sizeof eight);
            for (std::size_t i = first; eight != 0 && i < std::min(first + sizeof eight, n); ++i) {
                if (flags[i] == 0) continue;
                if (++count > r_) return count;
                solver_.add_erasure(lane, locators_[i]);
            }
        }
        return count;
    }

    void correct(const WordsOut& words, LaneSet wanted, Verdict* verdicts) {
        solver_.solve(syndromes_.rows());
        search(wanted);
        for (; wanted != 0; wanted &= wanted - 1) {
            const auto lane = static_cast<unsigned>(hwy::Num0BitsBelowLS1Bit_Nonzero64(wanted));
            const unsigned roots = roots_[lane];
            if (!solver_.within_bound(lane) || roots != solver_.length(lane)) {
                verdicts[lane] = {true, 0};
                continue;
            }
            verdicts[lane] = {false, roots};
            std::uint8_t* word = words.at(lane);
            const unsigned width = words.symbol_bytes;
            for (const Fix *fix = &fixes_[lane * r_], *end = fix + roots; fix != end; ++fix) {
                const Fix f = *fix;
                for (unsigned p = 0; p < planes; ++p) word[f.index * width + p] ^= f.value >> 8 * p;
            }
        }
    }

    /// At a root x the locator's even and odd parts are equal, and the odd part is x times the
    /// derivative. So the error value is x^fcr * evaluator(x) / odd(x).
    void search(LaneSet wanted) {
        const unsigned degree = solver_.degree();
        std::fill_n(roots_, lanes, 0);
        if (degree == 0) return;
        even_.start(solver_.locator() + 2, degree / 2);
        odd_.start(solver_.locator() + 1, (degree + 1) / 2);
        numerator_.start(solver_.evaluator(), degree);
        for (auto left = static_cast<unsigned>(locators_.size()); left > 0;) {
            const unsigned count = std::min(tile, left);
            const Row<planes>* even = even_.next(count, solver_.locator()[0]);
            const Row<planes>* odd = odd_.next(count, {});
            const Row<planes>* numerator = numerator_.next(count, {});
            for (unsigned i = 0; i < count; ++i) {
                // A repeated root has no value. Leaving it out makes the word fail, as it must.
                const Symbols<planes> denominator = load(odd[i]);
                const LaneMask root = hn::AndNot(nonzero(load(even[i]) ^ denominator), nonzero(denominator));
                note_roots(lane_set(root) & wanted, --left, numerator[i], odd[i]);
            }
        }
    }

    HWY_INLINE void note_roots(LaneSet roots, unsigned index, const Row<planes>& numerator,
                               const Row<planes>& denominator) {
        const Field& field = working_.field();
        for (; roots != 0; roots &= roots - 1) {
            const auto lane = static_cast<unsigned>(hwy::Num0BitsBelowLS1Bit_Nonzero64(roots));
            const Symbol value = field.antilog(field.log(numerator.get(lane)) + field.order() -
                                               field.log(denominator.get(lane)));
            fixes_[lane * r_ + roots_[lane]++] = {static_cast<std::uint16_t>(index), working_.to_wire(value)};
        }
    }

    Syndromes<Arithmetic> syndromes_;
    Solver<Arithmetic> solver_;
    ChienSum<Arithmetic> even_;
    ChienSum<Arithmetic> odd_;
    ChienSum<Arithmetic> numerator_;
    WorkingCode working_;
    std::vector<Symbol> locators_;  ///< by index
    std::vector<Fix> fixes_;        ///< r for each lane, since a locator has no more roots
    std::uint16_t roots_[lanes]{};
    unsigned r_;
};

}  // namespace rssim::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
