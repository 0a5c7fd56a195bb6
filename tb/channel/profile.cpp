#include "tb/channel/profile.h"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "models/base/error.h"
#include "models/base/read_whole.h"

namespace rssim {
namespace {

std::uint16_t table_value(const std::string& token, const std::string& place) {
    const bool hexadecimal = token.rfind("0x", 0) == 0;
    std::uint16_t value = 0;
    if (read_whole(std::string_view(token).substr(hexadecimal ? 2 : 0), value, hexadecimal ? 16 : 10))
        return value;
    std::string shown = token.substr(0, 24);
    std::replace_if(
        shown.begin(), shown.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    throw Error(place, ": found '", shown, "', but a noise value must be a whole number from 0 to 65535");
}

}  // namespace

NoiseTable bell_profile(unsigned bits, double sigma, double shift, double peak) {
    if (!(sigma > 0 && std::isfinite(sigma))) throw Error("sigma is ", sigma, ", but must be above 0");
    if (!std::isfinite(shift)) throw Error("shift is ", shift, ", but must be a number of bits");
    if (!(peak >= 0 && peak <= 1)) throw Error("peak is ", peak, ", but must be from 0 to 1");
    NoiseTable table(bits);
    for (unsigned bit = 0; bit < bits; ++bit) {
        const double distance = (bit - (bits - 1) / 2.0 - shift) / sigma;
        table[bit] =
            static_cast<std::uint16_t>(std::lround(noise_scale * peak * std::exp(-distance * distance)));
    }
    return table;
}

NoiseTable parse_noise_table(std::string text, const std::string& path, unsigned bits) {
    if (text.rfind("\xef\xbb\xbf", 0) == 0) text.erase(0, 3);
    std::replace(text.begin(), text.end(), ',', ' ');
    std::istringstream lines(text);
    NoiseTable table;
    std::string place = path + ":1";
    unsigned number = 0;
    for (std::string line; std::getline(lines, line);) {
        place = join(path, ":", ++number);
        std::istringstream tokens(line.substr(0, line.find('#')));
        for (std::string token; tokens >> token;) {
            table.push_back(table_value(token, place));
            if (table.size() <= bits) continue;
            throw Error(place, ": found value number ", table.size(), ", but the table must have ", bits,
                        ", one for each bit of a word");
        }
    }
    if (table.size() == bits) return table;
    throw Error(place, ": the table ends after ", table.size(), " values, but must have ", bits,
                ", one for each bit of a word");
}

double symbol_hit_probability(const NoiseTable& table, unsigned m, unsigned index) {
    double hit = 0;
    for (unsigned bit = 0; bit < m; ++bit) hit += (1 - hit) * (table[index * m + bit] / noise_scale);
    return hit;
}

double word_loss_probability(const NoiseTable& table, unsigned m, unsigned t) {
    std::vector<double> exactly(t + 1);
    exactly[0] = 1;
    double lost = 0;  // summed, not taken from 1, so that a tiny chance keeps its digits
    for (unsigned index = 0; index < table.size() / m; ++index) {
        const double hit = symbol_hit_probability(table, m, index);
        lost += exactly[t] * hit;
        for (unsigned w = t; w > 0; --w) exactly[w] = exactly[w] * (1 - hit) + exactly[w - 1] * hit;
        exactly[0] *= 1 - hit;
    }
    return std::min(lost, 1.0);
}

}  // namespace rssim
