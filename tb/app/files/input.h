#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>

namespace rssim {

/// A stream of bytes with a name for messages: a file, standard input or memory.
class Input {
public:
    /// "" and "-" are standard input. Throws Error if the file cannot be opened.
    explicit Input(const std::string& path);
    static Input from_memory(std::string name, std::string bytes);

    /// Fewer than `size` only at the end. Throws Error if reading fails.
    std::size_t read(void* bytes, std::size_t size);
    /// The first bytes, which read() still gives. Call it before any read().
    std::string_view peek(std::size_t size);

    const std::string& name() const { return name_; }
    /// 0 if unknown.
    std::uint64_t size() const { return size_; }
    std::uint64_t position() const { return position_; }
    /// True once a read has come up short.
    bool ended() const { return ended_; }

private:
    Input() = default;

    std::string name_;
    std::shared_ptr<std::FILE> file_;
    std::string memory_;  ///< comes before the file
    std::uint64_t size_ = 0;
    std::uint64_t position_ = 0;
    bool ended_ = false;
};

}  // namespace rssim
