/* Uses each name of rssim.h. */
#include <rssim/rssim.h>
#include <stdio.h>

int main(void) {
    const unsigned punctured = 1;
    uint16_t message[11] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    uint16_t word[14];
    uint8_t erased[14] = {1};
    int corrections = RSSIM_FAILED;
    rssim_options options = rssim_default_options();
    options.fcr = 0;
    options.puncture = &punctured;
    options.puncture_count = 1;
    rssim_code* code = rssim_create("15,11", &options);
    int right = rssim_n(code) == 14 && rssim_k(code) == 11 && rssim_m(code) == 4 &&
                rssim_encode(code, message, 11, word, 14) == RSSIM_OK && word[11] == 3 && word[13] == 12;
    word[0] = message[0] = 0;
    right = right && rssim_decode(code, word, 14, erased, &corrections, 1) == RSSIM_OK && corrections == 1 &&
            rssim_messages(code, word, 14, message, 11) == RSSIM_OK && message[0] == 1 &&
            rssim_encode(code, message, 10, word, 14) == RSSIM_ERROR && *rssim_error() != 0;
    rssim_destroy(code);
    puts(right ? "all as released" : "changed");
    return right ? 0 : 1;
}
