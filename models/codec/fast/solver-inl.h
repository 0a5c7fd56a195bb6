// Highway includes this once for each instruction set.
#if defined(RSSIM_FAST_SOLVER) == defined(HWY_TARGET_TOGGLE)
#ifdef RSSIM_FAST_SOLVER
#undef RSSIM_FAST_SOLVER
#else
#define RSSIM_FAST_SOLVER
#endif

#include <algorithm>
#include <vector>

#include "models/codec/fast/arithmetic-inl.h"
#include "models/codec/fast/working_code.h"

HWY_BEFORE_NAMESPACE();
namespace rssim::fast::HWY_NAMESPACE {

/// Berlekamp-Massey without inversions, in every lane at once: its branches become masks. A lane
/// with s erasures spends its first s steps multiplying their factors into the locator.
///
/// The locator and the evaluator are the textbook's times one constant, which Forney's ratio cancels.
template <class Arithmetic>
class Solver {
    static constexpr unsigned planes = Arithmetic::planes;
    static constexpr unsigned points_at_once = 8;  ///< whose products need not wait for each other
    using Count = std::int16_t;
    using Factor = typename Arithmetic::Factor;

public:
    explicit Solver(const WorkingCode& working)
        : arithmetic_(working.field()),
          r_(working.code().r()),
          syndromes_(r_),
          erasure_locators_(r_),
          locator_(r_ + 1),
          previous_(r_ + 1),
          evaluator_(r_) {}

    void clear_erasures() {
        std::fill_n(erasures_, lanes, 0);
        most_erasures_ = 0;
    }

    /// At most r for each lane.
    void add_erasure(unsigned lane, Symbol locator) {
        erasure_locators_[erasures_[lane]++].set(lane, locator);
        most_erasures_ = std::max<unsigned>(most_erasures_, erasures_[lane]);
    }

    void solve(const Row<planes>* syndromes) {
        start(syndromes);
        for (unsigned step = 0; step < r_; ++step) take_step(step);
        for (unsigned i = 0; i < degree_; ++i) store(convolution(i), evaluator_[i]);
    }

    /// No lane within the bound has a locator of higher degree. The evaluator has so many terms.
    unsigned degree() const { return degree_; }
    const Row<planes>* locator() const { return locator_.data(); }
    /// Turns each x in degree() rows into its lane's evaluator at x, by Horner's rule.
    void evaluate(Row<planes>* rows) {
        for (unsigned first = 0; first < degree_; first += points_at_once) {
            const unsigned count = std::min(points_at_once, degree_ - first);
            Row<planes>* const sums = rows + first;
            for (unsigned j = 0; j < count; ++j) {
                arithmetic_.factor(load(sums[j]), points_[j]);
                sums[j] = evaluator_[degree_ - 1];
            }
            for (unsigned i = degree_ - 1; i-- > 0;) {
                const Symbols<planes> term = load(evaluator_[i]);
                for (unsigned j = 0; j < count; ++j)
                    store(arithmetic_.multiply(points_[j], load(sums[j])) ^ term, sums[j]);
            }
        }
    }
    /// How many roots the lane's locator must have.
    unsigned length(unsigned lane) const { return lengths_[lane]; }
    bool within_bound(unsigned lane) const { return 2 * length(lane) <= r_ + erasures_[lane]; }

private:
    void start(const Row<planes>* syndromes) {
        // A lane that needs higher terms has failed, and they never feed the lower ones.
        highest_ = (r_ + most_erasures_) / 2;
        degree_ = most_erasures_;
        for (unsigned i = 0; i < r_; ++i) arithmetic_.factor(load(syndromes[i]), syndromes_[i]);
        std::copy_n(erasures_, lanes, lengths_);
        std::fill_n(locator_.begin(), highest_ + 1, Row<planes>{});
        std::fill_n(previous_.begin(), highest_ + 1, Row<planes>{});
        store(broadcast<planes>(1), locator_[0]);
        previous_[0] = last_discrepancy_ = locator_[0];
    }

    /// One coefficient of locator * syndromes.
    HWY_INLINE Symbols<planes> convolution(unsigned degree) const {
        Symbols<planes> sum = broadcast<planes>(0);
        for (unsigned i = 0; i <= std::min(degree, degree_); ++i) {
            sum = sum ^ arithmetic_.multiply(syndromes_[degree - i], load(locator_[i]));
        }
        return sum;
    }

    void take_step(unsigned step) {
        Symbols<planes> discrepancy = convolution(step);
        LaneMask erasing;
        LaneMask growing;
        update_lengths(step, nonzero(discrepancy), erasing, growing);
        discrepancy = select(erasing, load(erasure_locators_[step]), discrepancy);

        // locator = last discrepancy * locator + discrepancy * x * previous
        const bool mending = !hn::AllFalse(byte_tag, nonzero(discrepancy));
        if (mending) {
            arithmetic_.factor(load(last_discrepancy_), locator_weight_);
            arithmetic_.factor(discrepancy, previous_weight_);
        }
        const unsigned updated_terms = mending ? degree_ + 1 : 0;
        Row<planes>* locator = locator_.data();
        Row<planes>* previous = previous_.data();
        Symbols<planes> shifted = broadcast<planes>(0);
        for (unsigned i = 0, last = std::min(step + 1, highest_); i <= last; ++i) {
            const Symbols<planes> old = load(locator[i]);
            Symbols<planes> updated = old;
            if (i < updated_terms) {
                updated = arithmetic_.multiply(locator_weight_, old) ^
                          arithmetic_.multiply(previous_weight_, shifted);
                store(updated, locator[i]);
            }
            const Symbols<planes> kept = select(erasing, updated, select(growing, old, shifted));
            shifted = load(previous[i]);
            store(kept, previous[i]);
        }
        store(select(growing, discrepancy, load(last_discrepancy_)), last_discrepancy_);
    }

    /// Lengths need 16 bits, so they take two vectors.
    HWY_INLINE void update_lengths(unsigned step, LaneMask discrepant, LaneMask& erasing, LaneMask& growing) {
        const hn::ScalableTag<Count> tag;
        const hn::Rebind<std::int8_t, decltype(tag)> narrow;
        const hn::RebindToSigned<ByteTag> whole;
        const auto wide = hn::BitCast(whole, hn::VecFromMask(byte_tag, discrepant));
        const hn::Vec<decltype(narrow)> halves[2]{hn::LowerHalf(narrow, wide), hn::UpperHalf(narrow, wide)};
        hn::Vec<decltype(narrow)> erases[2];
        hn::Vec<decltype(narrow)> grows[2];
        HWY_UNROLL(2)
        for (unsigned half = 0; half < 2; ++half) {
            Count* lengths = lengths_ + half * lanes / 2;
            const auto erasures = hn::Load(tag, erasures_ + half * lanes / 2);
            const auto length = hn::Load(tag, lengths);
            const auto grown = hn::Sub(hn::Add(hn::Set(tag, static_cast<Count>(step + 1)), erasures), length);
            const auto grow =
                hn::And(hn::Gt(grown, length), hn::MaskFromVec(hn::PromoteTo(tag, halves[half])));
            const auto next = hn::IfThenElse(grow, grown, length);
            hn::Store(next, tag, lengths);
            while (degree_ < highest_ &&
                   !hn::AllFalse(tag, hn::Gt(next, hn::Set(tag, static_cast<Count>(degree_))))) {
                ++degree_;
            }
            const auto erase = hn::Gt(erasures, hn::Set(tag, static_cast<Count>(step)));
            erases[half] = hn::DemoteTo(narrow, hn::VecFromMask(tag, erase));
            grows[half] = hn::DemoteTo(narrow, hn::VecFromMask(tag, grow));
        }
        erasing = hn::MaskFromVec(hn::BitCast(byte_tag, hn::Combine(whole, erases[1], erases[0])));
        growing = hn::MaskFromVec(hn::BitCast(byte_tag, hn::Combine(whole, grows[1], grows[0])));
    }

    alignas(lanes) Count erasures_[lanes]{};
    alignas(lanes) Count lengths_[lanes]{};
    Row<planes> last_discrepancy_{};  ///< at the locator's last growth
    Factor locator_weight_{};
    Factor previous_weight_{};
    Factor points_[points_at_once]{};
    Arithmetic arithmetic_;
    unsigned r_;
    unsigned most_erasures_ = 0;
    unsigned highest_ = 0;  ///< the highest degree that is kept
    unsigned degree_ = 0;
    std::vector<Factor> syndromes_;
    std::vector<Row<planes>> erasure_locators_;
    std::vector<Row<planes>> locator_;
    std::vector<Row<planes>> previous_;  ///< the locator before its last growth, times x at each step since
    std::vector<Row<planes>> evaluator_;
};

}  // namespace rssim::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
