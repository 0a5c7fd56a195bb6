#include "tb/app/files/input.h"

#include <sys/stat.h>

#include <cerrno>
#include <cstring>

#include "models/base/error.h"

namespace rssim {

Input::Input(const std::string& path) {
    if (path.empty() || path == "-") {
        name_ = "<stdin>";
        file_.reset(stdin, [](std::FILE*) {});
    } else {
        name_ = path;
        std::FILE* file = std::fopen(path.c_str(), "rbe");
        if (file == nullptr) throw Error(name_, ": cannot read: ", std::strerror(errno));
        file_.reset(file, std::fclose);
    }
    struct stat status {};
    if (fstat(fileno(file_.get()), &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
}

Input Input::from_memory(std::string name, std::string bytes) {
    Input input;
    input.name_ = std::move(name);
    input.size_ = bytes.size();
    input.memory_ = std::move(bytes);
    return input;
}

std::size_t Input::read(void* bytes, std::size_t size) {
    char* const start = static_cast<char*>(bytes);
    std::size_t got = position_ < memory_.size() ? memory_.copy(start, size, position_) : 0;
    if (file_ && !ended_) {
        got += std::fread(start + got, 1, size - got, file_.get());
        if (std::ferror(file_.get()) != 0) throw Error(name_, ": cannot read: ", std::strerror(errno));
    }
    position_ += got;
    ended_ = ended_ || got < size;
    return got;
}

std::string_view Input::peek(std::size_t size) {
    if (file_ && memory_.empty()) {
        memory_.resize(size);
        memory_.resize(std::fread(memory_.data(), 1, size, file_.get()));
    }
    return std::string_view(memory_).substr(0, size);
}

}  // namespace rssim
