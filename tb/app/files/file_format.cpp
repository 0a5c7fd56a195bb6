#include "tb/app/files/file_format.h"

#include <filesystem>

#include "tb/app/files/text/characters.h"

namespace rssim {

std::string extension_of(const std::string& path) {
    return text::lower(std::filesystem::path(path).extension().string());
}

Form FileFormat::form_of(const std::string& path) const {
    const std::string extension = extension_of(path);
    if (form && *form != Form::text) return *form;
    if (extension == ".mem" || extension == ".hex") return Form::memh;
    return !form && (extension == ".bin" || extension == ".ts") ? Form::raw : Form::text;
}

}  // namespace rssim
