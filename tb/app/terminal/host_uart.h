#pragma once

#include <deque>
#include <string>

namespace rssim {

/// The host's end of the serial lines, stepped once a clock. Its bit time need not be whole clocks.
class HostUart {
public:
    explicit HostUart(double clocks_per_bit) : clocks_per_bit_(clocks_per_bit) {}

    /// Queues a byte. A frame with no stop bit is a framing error.
    void send(unsigned char byte, bool stop_bit = true);
    /// On an idle line: pulls it low for a quarter of a bit, which must not start a frame.
    void glitch();
    /// Takes the level of the board's tx, and gives that of its rx.
    bool step(bool tx) {
        if (!tx || listened_ >= 0) listen(tx);
        return bits_.empty() || talk();
    }

    bool sending() const { return !bits_.empty(); }
    bool receiving() const { return listened_ >= 0; }
    /// The bytes from the board so far.
    std::string received;

private:
    bool talk();
    void listen(bool tx);

    double clocks_per_bit_;
    std::deque<bool> bits_;
    double talked_ = 0;     // clocks into the bit being sent
    double listened_ = -1;  // clocks into the frame being read
    bool glitching_ = false;
    unsigned bit_ = 0;
    unsigned frame_ = 0;
};

}  // namespace rssim
