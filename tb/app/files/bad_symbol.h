#pragma once

#include "models/base/error.h"

namespace rssim {

/// A text holds something that is no symbol of the field.
class BadSymbol : public Error {
public:
    template <class... Parts>
    explicit BadSymbol(std::string quoted, const Parts&... parts)
        : Error(parts...), spelling(std::move(quoted)) {}

    std::string spelling;  ///< in quotes
};

}  // namespace rssim
