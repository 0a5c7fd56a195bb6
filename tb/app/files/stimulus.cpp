#include "tb/app/files/stimulus.h"

#include "models/base/error.h"
#include "tb/app/files/text/characters.h"
#include "tb/app/files/text/numeral.h"

namespace rssim {
namespace {

constexpr std::string_view separators = " \t,;|\"'";

Hit take_hit(std::string_view& rest, unsigned length, const Field& field) {
    const std::string_view start = rest;
    const auto index = text::whole_number(text::take_while(rest, text::is_digit));
    rest = text::trim(rest);
    if (!index || !text::consume(rest, ":"))
        throw Error("inject has ", text::quote(start),
                    ", but must be a list of INDEX:VALUE or INDEX:*, such as 0:1,8:1,13:*");
    if (*index >= length)
        throw Error("inject has the index ", *index, ", but it must be from 0 to ", length - 1);
    rest = text::trim(rest);
    const std::string_view spelt =
        text::take_while(rest, [](char c) { return !text::is_one_of(c, " \t,;|\""); });
    const text::Numeral numeral = text::parse_numeral(spelt == "a" ? "a^1" : spelt);
    if (numeral.kind == text::Numeral::Kind::erasure) return {static_cast<unsigned>(*index), 0, true};
    const auto value = text::value_of(numeral, field, 10);
    if (!value || *value == 0)
        throw Error("inject has the value ", text::quote(spelt), ", but it must be from 1 to ", field.order(),
                    ", a power such as a^3, or * for an erasure");
    return {static_cast<unsigned>(*index), *value, false};
}

}  // namespace

Hits parse_hits(std::string_view text, unsigned length, const Field& field, bool low_first) {
    Hits hits;
    std::vector<bool> taken(length);
    for (text = text::trim(text, separators); !text.empty() || hits.empty();
         text = text::trim(text, separators)) {
        Hit hit = take_hit(text, length, field);
        if (taken[hit.index])
            throw Error("inject has the index ", hit.index, " twice, but each may come once");
        taken[hit.index] = true;
        if (low_first) hit.index = length - 1 - hit.index;
        hits.push_back(hit);
    }
    return hits;
}

StimulusReader::StimulusReader(Input input, const Field& field, unsigned message_length, unsigned word_length,
                               const FileFormat& format, const Notify& notify)
    : words_(std::move(input), field, message_length, format, notify),
      field_(field),
      word_length_(word_length),
      low_first_(format.low_first) {
    words_.allow_inject();
}

bool StimulusReader::next(Stimulus& stimulus) {
    if (!words_.next(word_)) return false;
    if (word_.any_erased())
        throw Error(place(word_.line), ": a message cannot hold an erasure: its symbols are from 0 to ",
                    field_.order(), ", and `inject 3:*` after them erases one in the channel");
    stimulus = {word_.symbols, std::nullopt, word_.line};
    try {
        if (word_.inject)
            stimulus.hits = parse_hits(text::trim(*word_.inject, ":= \t"), word_length_, field_, low_first_);
    } catch (const Error& error) {
        throw Error(place(word_.line), ": ", error.what());
    }
    return true;
}

}  // namespace rssim
