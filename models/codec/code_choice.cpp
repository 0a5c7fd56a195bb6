#include "models/codec/code_choice.h"

#include <algorithm>
#include <cctype>

#include "models/base/error.h"
#include "models/base/read_whole.h"
#include "models/base/wording.h"
#include "models/codec/named_codes.h"
#include "models/codec/qr.h"

namespace rssim {
namespace {

CodeParameters parameters_of(std::string_view name, const std::string& typed) {
    if (const NamedCode* named = find_named_code(name)) return named->parameters;
    std::string names;
    for (const NamedCode& code : named_codes()) names += join(code.name, ", ");
    CodeParameters p;
    const std::size_t comma = name.find(',');
    if (comma == std::string_view::npos || !read_whole(name.substr(0, comma), p.n) ||
        !read_whole(name.substr(comma + 1), p.k)) {
        throw Error(setting_name("code"), " is '", typed, "', but must be N,K, such as 15,9, or one of ",
                    names, "qr-VERSION-LEVEL");
    }
    return p;
}

bool is_qr(std::string_view name) {
    return name.substr(0, 2) == "qr";
}

QrBlocks qr_blocks_of(std::string_view name, const std::string& typed) {
    unsigned version = 0;
    if (name.size() < 6 || name[2] != '-' || name[name.size() - 2] != '-' ||
        !read_whole(name.substr(3, name.size() - 5), version)) {
        throw Error(setting_name("code"), " is '", typed,
                    "', but a QR code is qr-VERSION-LEVEL, such as qr-5-Q, with a version from 1 to ",
                    qr_versions, " and a level of L, M, Q or H");
    }
    return qr_blocks(version, static_cast<char>(std::toupper(static_cast<unsigned char>(name.back()))));
}

Code chosen(CodeParameters p, const CodeChoice& choice) {
    if (choice.m) p.m = choice.m;
    if (choice.poly) p.poly = choice.poly;
    p.alpha = choice.alpha.value_or(p.alpha);
    p.fcr = choice.fcr.value_or(p.fcr);
    p.prim = choice.prim.value_or(p.prim);
    p.basis = choice.basis.value_or(p.basis);
    p.systematic = !choice.non_systematic;
    return Code(p);
}

FramingOptions framing_options(const CodeChoice& choice) {
    FramingOptions options;
    options.parity_xor = choice.parity_xor;
    options.parity_first = choice.parity_first;
    options.max_errors = choice.max_errors;
    if (choice.convolutional.empty()) return options;
    if (choice.convolutional.size() != 2)
        throw Error(setting_name("convolutional"),
                    " must be two numbers, the branches I and the step M, such as 12,17");
    options.convolution = {choice.convolutional[0], choice.convolutional[1]};
    return options;
}

}  // namespace

void require_distinct_positions(std::vector<unsigned> puncture) {
    std::sort(puncture.begin(), puncture.end());
    const auto twice = std::adjacent_find(puncture.begin(), puncture.end());
    if (twice == puncture.end()) return;
    const std::string name = setting_name("puncture");
    const bool takes_mask = name == setting_name("puncture", Wording::flags) && puncture.back() <= 1;
    throw Error(name, " has the position ", *twice,
                " twice, but lists each parity symbol that is not sent once",
                takes_mask ? "; for MATLAB's vector of 0s and 1s give --puncture-mask" : "");
}

unsigned length_of(const CodeChoice& choice) {
    const std::string name = plain_code_name(choice.name);
    return (is_qr(name) ? qr_blocks_of(name, choice.name).code : parameters_of(name, choice.name)).n;
}

Framing resolve(const CodeChoice& choice) {
    const std::string name = plain_code_name(choice.name);
    FramingOptions options = framing_options(choice);
    const NamedCode* named = find_named_code(name);
    const unsigned own_depth = named == nullptr ? 1 : named->depth;
    const unsigned depth = choice.interleave.value_or(own_depth);
    options.swaps_neighbours = named != nullptr && named->swaps_neighbours;
    if (depth != own_depth && (is_qr(name) || options.swaps_neighbours))
        throw Error(setting_name("interleave"), " is ", depth, ", but must be ", own_depth, " with ",
                    is_qr(name) ? "a QR code" : name, ", which has its own interleaving");
    if (!is_qr(name))
        return Framing(chosen(parameters_of(name, choice.name), choice), depth, choice.puncture, options);
    const QrBlocks blocks = qr_blocks_of(name, choice.name);
    return {chosen(blocks.code, choice), blocks.message_lengths, Framing::MessageOrder::in_runs,
            choice.puncture, options};
}

}  // namespace rssim
