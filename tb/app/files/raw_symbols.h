#pragma once

#include "models/gf/field.h"
#include "tb/app/files/file_format.h"
#include "tb/app/files/input.h"

namespace rssim {

/// Whether a file is raw. It tells if only the name says so, and the file looks like numbers in text.
bool is_raw(Input& input, const FileFormat& format, const Notify& notify);

/// Reads up to `count` symbols of a raw file, and returns how many. Throws Error for a value outside the
/// field, or half a symbol. The overload for bytes needs m <= 8.
std::size_t read_raw(Input& input, const Field& field, Symbol* symbols, std::size_t count);
std::size_t read_raw(Input& input, const Field& field, std::uint8_t* symbols, std::size_t count);

/// Appends symbols as a raw file holds them.
void append_raw(const Field& field, const Symbol* symbols, std::size_t count, std::string& bytes);

}  // namespace rssim
