#pragma once

#include <algorithm>
#include <functional>

namespace rssim {

/// What a decoder finds in a codeword.
struct Damage {
    unsigned errors = 0;  ///< that it corrects beside the erasures; 0 if it fails
    unsigned erasures = 0;
    bool failed = false;
    /// If it fails: the errors beside the erasures that Berlekamp and Massey's locator stands for. Any number
    /// from r up means that it is not known.
    unsigned apparent_errors = ~0U;

    bool clean() const { return !failed && errors == 0 && erasures == 0; }
};

/// A block's timing, as the timers, the monitors and the reports see it. Each block gives its own.
struct Stage {
    /// How it overlaps one word with the next.
    enum Kind {
        gather,  ///< It takes the next word while its result leaves. `depth` counts words.
        hold,    ///< It takes the next word only once the last item of its result is in its FIFO.
        emit,    ///< It takes the next word as it starts on the last item of its result.
        pass,    ///< Each item goes on by itself, a cycle later than `lag` says.
        /// It works for `lag` cycles on an item that stays on offer, and takes it in the last of them. Its
        /// result stays in its own registers, so it starts on the next word only once that has left.
        in_place,
        through,  ///< Each item goes on within its cycle.
        buffer    ///< A FIFO beside the other blocks, which carries a fork's second branch.
    };
    /// For code that needs a particular block: `search` finds the locator's roots.
    enum Role { other, syndrome, solver, search, framer, fork };

    explicit Stage(Kind its_kind) : kind(its_kind) {}

    Kind kind;
    /// Cycles from taking a word's last item to putting the first of the result in its FIFO.
    unsigned lag = 0;
    /// The same for one word, if it depends on the word. `lag` is then the most that it can be.
    std::function<unsigned(const Damage& word)> lag_for;
    unsigned depth = 0;  ///< of that FIFO; 0 if it has none
    /// Items for each word. Where there are several, their field `last` marks the word's end.
    unsigned takes = 1;
    unsigned gives = 1;

    Role role = other;
    const char* arrival = "";  ///< names the waveform's marker where the first word reaches it, if it has one
    bool listed = true;        ///< it has a row in the report; a block that only steers words has none
    bool open_depth = false;   ///< its depth is Plan::syndrome_depth, the smallest that delays no word
    bool paces = false;        ///< a `pass` stage that comes first, and so spaces the words
    bool ends_in_logic = false;   ///< no register holds its result, so paths go on into the next block
    bool omits_erasures = false;  ///< of a solver: its locator has the errors alone
    bool reorders = false;        ///< it takes words in any order, and gives them in that of their numbers
    unsigned trailing = 0;  ///< of a `through` stage: the items that it gives after it has taken its last
    /// It gives a word with the one that it takes so many words later. Those that it gives before have no
    /// number.
    unsigned words_held = 0;
    /// In each word that it takes, and in each that it gives: a core's outer blocks work on whole frames.
    unsigned codewords_in = 1;
    unsigned codewords_out = 1;

    bool holds_word() const { return kind == hold || kind == in_place; }
    bool gives_beats() const { return kind == emit || kind == pass; }
    /// With no word, the longest.
    unsigned lag_of(const Damage* word) const { return word != nullptr && lag_for ? lag_for(*word) : lag; }
    /// For which a word keeps it busy.
    unsigned cycles(const Damage* word = nullptr) const {
        if (holds_word()) return takes + lag_of(word) + gives - 1;
        return kind == emit ? takes + gives - 1 : std::max(takes, gives);
    }
};

/// Of a block that no word's time depends on, and that no report lists.
inline Stage aside() {
    Stage stage(Stage::through);
    stage.listed = false;
    return stage;
}

}  // namespace rssim
