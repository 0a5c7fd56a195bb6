#include "tb/app/terminal/host_uart.h"

namespace rssim {

void HostUart::send(unsigned char byte, bool stop_bit) {
    bits_.push_back(false);
    for (unsigned bit = 0; bit < 8; ++bit) bits_.push_back((byte >> bit & 1) != 0);
    if (!stop_bit) bits_.push_back(false);
    bits_.push_back(true);
}

void HostUart::glitch() {
    bits_.push_back(true);
    glitching_ = true;
}

bool HostUart::talk() {
    glitching_ = glitching_ && talked_ < clocks_per_bit_ / 4;
    const bool level = bits_.front() && !glitching_;
    if (++talked_ >= clocks_per_bit_) {
        talked_ -= clocks_per_bit_;
        bits_.pop_front();
    }
    return level;
}

void HostUart::listen(bool tx) {
    if (++listened_ < (bit_ + 0.5) * clocks_per_bit_) return;
    frame_ |= (tx ? 1U : 0U) << bit_;
    if (++bit_ < 10) return;
    if (tx) received += static_cast<char>(frame_ >> 1);
    listened_ = -1;
    bit_ = frame_ = 0;
}

}  // namespace rssim
