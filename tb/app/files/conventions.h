#pragma once

#include "models/codec/code_choice.h"
#include "tb/app/files/file_coding.h"

namespace rssim {

/// A convention under which words decode that failed under the one chosen.
struct Convention {
    std::string options;  ///< such as "--fcr 0"
    std::string
        mirrored;  ///< a rarer one in the other order, with the same words but other messages; or empty
    unsigned decoded = 0;
    unsigned tried = 0;
};

/// Tries the other order, basis, fcr, prim, polynomial and depth, nearest first, for a fraction of a second.
/// It answers only if most of the words decode, by a margin that chance would give less than once in a
/// thousand. `low_first` is how the words were read.
std::optional<Convention> find_convention(const CodeChoice& choice, bool low_first, const FileSample& sample);

}  // namespace rssim
