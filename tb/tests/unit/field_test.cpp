#include "models/gf/field.h"

#include <boost/test/unit_test.hpp>

#include "models/base/error.h"
#include "models/gf/polynomial.h"
#include "tb/channel/random.h"

using namespace rssim;

BOOST_AUTO_TEST_SUITE(field_test)

BOOST_AUTO_TEST_CASE(textbook_values) {
    const Field gf16(4);
    BOOST_TEST((gf16.exp(5) ^ gf16.exp(12)) == gf16.exp(14));
    BOOST_TEST(gf16.multiply(0b0111, 0b0011) == 0b1001);
    BOOST_TEST(gf16.exp(7) == 0b1011);
    const Field aes(8, 0x11b, 3);  // the examples of FIPS 197
    BOOST_TEST(aes.multiply(0x57, 0x83) == 0xc1);
    BOOST_TEST(aes.multiply(0x57, 0x13) == 0xfe);
}

BOOST_AUTO_TEST_CASE(laws_hold_in_every_default_field) {
    Random random(1, 0);
    for (unsigned m = 2; m <= 16; ++m) {
        const Field field(m);
        for (int trial = 0; trial < 200; ++trial) {
            const Symbol a = 1 + random.below(field.order());
            const Symbol b = random.below(field.size());
            const Symbol c = random.below(field.size());
            BOOST_REQUIRE(field.multiply(a, b ^ c) == (field.multiply(a, b) ^ field.multiply(a, c)));
            BOOST_REQUIRE(field.multiply(a, field.inverse(a)) == 1);
            BOOST_REQUIRE(field.power(a, -2) == field.inverse(field.multiply(a, a)));
            BOOST_REQUIRE(field.square_root(field.multiply(b, b)) == b);
        }
        BOOST_TEST(field.multiply(0, 0) == 0);
    }
}

BOOST_AUTO_TEST_CASE(there_are_thirty_irreducible_octics) {
    unsigned count = 0;
    for (unsigned poly = 256; poly < 512; ++poly) count += Field::irreducible(poly) ? 1 : 0;
    BOOST_TEST(count == 30U);
}

BOOST_AUTO_TEST_CASE(impossible_fields_are_refused) {
    BOOST_CHECK_THROW(Field(4, 17), Error);
    BOOST_CHECK_THROW(Field(4, 11), Error);
    BOOST_CHECK_THROW(Field(8, 0x11b), Error);
    BOOST_CHECK_THROW(Field(4, 19, 16), Error);
    BOOST_CHECK_THROW(Field(17), Error);
}

BOOST_AUTO_TEST_CASE(no_polynomial_is_divided_by_zero) {
    BOOST_CHECK_THROW(divide(Field(4), {1, 2}, {}), Error);
    BOOST_CHECK_THROW(divide(Field(4), {1, 2}, {0, 0}), Error);
}

BOOST_AUTO_TEST_CASE(division_undoes_multiplication) {
    const Field field(4);
    const Polynomial quotient{3, 0, 9};
    const Polynomial divisor{1, 7, 12, 12};
    const Polynomial remainder{5, 2};
    const Division found = divide(field, add(multiply(field, quotient, divisor), remainder), divisor);
    BOOST_TEST(found.quotient == quotient);
    BOOST_TEST(found.remainder == remainder);
}

BOOST_AUTO_TEST_SUITE_END()
