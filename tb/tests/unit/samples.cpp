#include "tb/tests/unit/samples.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/codec/plain_codec.h"
#include "tb/channel/error_model.h"

namespace rssim::test {

Code random_code(Random& random, unsigned max_m, unsigned max_n) {
    const unsigned m = 2 + random.below(max_m - 1);
    const unsigned order = (1U << m) - 1;
    const unsigned longest = std::min(order, max_n);
    CodeParameters p;
    p.m = m;
    p.n = random.chance(0.3) ? longest : 2 + random.below(longest - 1);
    p.k = p.n - 1 - random.below(random.chance(0.7) ? std::min(p.n - 1, 12U) : p.n - 1);
    p.fcr = random.below(order);
    p.systematic = random.chance(0.8);
    while (true) {
        p.poly = order + 1 + random.below(order + 1);
        p.alpha = 2 + random.below(order - 1);
        p.prim = 1 + random.below(order - 1);
        try {
            return Code(p);
        } catch (const Error&) {
            continue;  // most draws are no field, or no primitive element
        }
    }
}

Sample sample(const Code& code, Random& random, unsigned errors, unsigned erasures) {
    Sample s;
    s.message.resize(code.k());
    random.fill(s.message.data(), code.k(), code.m());
    s.received = s.sent = PlainCodec(code).codeword(s.message.data());
    s.erased.resize(code.n());
    Hits hits;
    FixedWeight(code.n(), code.m(), errors, erasures).draw(random, hits);
    for (const Hit& hit : hits) {
        s.received[hit.index] ^= hit.erased ? random.below(code.field().size()) : hit.value;
        s.erased[hit.index] = hit.erased ? 1 : 0;
    }
    return s;
}

Sample random_sample(const Code& code, Random& random, bool with_erasures) {
    const unsigned most = random.chance(0.9) ? code.r() + 1 : code.n();
    const unsigned erasures = with_erasures && random.chance(0.7) ? random.below(most + 1) : 0;
    const unsigned bound = (code.r() - std::min(erasures, code.r())) / 2;
    unsigned errors = bound + random.below(2);
    if (random.chance(0.4)) errors = random.below(random.chance(0.7) ? bound + 1 : code.n());
    return sample(code, random, std::min(errors, code.n() - erasures), erasures);
}

}  // namespace rssim::test
