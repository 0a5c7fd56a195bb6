#pragma once

#include <algorithm>
#include <deque>
#include <string>

namespace rssim {

/// The latest results of one kind, each under a name that no other has had. Several pages share a lab, and
/// each asks by name for the result that it shows.
template <class Result>
class Results {
public:
    struct Entry {
        std::string id;
        std::string noise;  ///< stands for the table and the channel that it met
        Result result;
    };

    void add(Entry entry) {
        entries_.push_back(std::move(entry));
        if (entries_.size() <= kept) return;
        dropped_.push_back(entries_.front().id);
        entries_.pop_front();
        if (dropped_.size() > remembered) dropped_.pop_front();
    }
    void clear() { *this = {}; }

    /// With no `id`, the latest. Null if there is none, or it is no longer kept.
    Entry* find(const std::string& id) {
        const auto found = std::find_if(entries_.rbegin(), entries_.rend(),
                                        [&](const Entry& entry) { return id.empty() || entry.id == id; });
        return found == entries_.rend() ? nullptr : &*found;
    }

    /// For a page that last saw `id`: that one, or the latest if it was of an earlier design. One that was
    /// only crowded out has no stand-in, which the page would take for its own.
    Entry* shown(const std::string& id) {
        Entry* const named = find(id);
        return named != nullptr || std::count(dropped_.begin(), dropped_.end(), id) != 0 ? named : find("");
    }

private:
    static constexpr std::size_t kept = 64;
    static constexpr std::size_t remembered = 10'000;
    std::deque<std::string> dropped_;
    std::deque<Entry> entries_;
};

}  // namespace rssim
