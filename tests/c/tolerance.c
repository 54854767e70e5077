/* Floating-point values that differ by rounding. */

#include <math.h>

#include "inputs.h"

/* The double after 0.3. */
static const double ROUNDED = 0.30000000000000004;

static void test_grouping(void) {
    double values[] = {ROUNDED, -2, 0.3, 0.99999999999, INFINITY, 1.00000000001};
    const double expected[] = {0.3, -2, 0.3, 1, INFINITY, 1};
    CHECK(pwl_group_close_values(values, COUNT(values), 1e-9, NULL, NULL) == PWL_OK);
    CHECK(!memcmp(values, expected, sizeof values));
    CHECK(pwl_group_close_values(NULL, 0, 1e-9, NULL, NULL) == PWL_OK);
}

static void test_a_chain_is_refused_untouched(void) {
    const double chain[] = {ROUNDED, 0.3, 5, 5.06, 5.12};
    double values[COUNT(chain)];
    memcpy(values, chain, sizeof chain);
    CHECK(pwl_group_close_values(values, COUNT(values), 0.1, NULL, NULL) == PWL_INVALID_ARGUMENT);
    CHECK(!memcmp(values, chain, sizeof chain));
}

static void test_suspects(void) {
    const double values[] = {1, 0.3, 1, 0.31, ROUNDED};
    double pair[2];
    bool found;
    CHECK(pwl_rounding_suspects(values, 4, NULL, &found, pair, NULL) == PWL_OK && !found);
    CHECK(pwl_rounding_suspects(values, 5, NULL, &found, pair, NULL) == PWL_OK && found);
    CHECK((pair[0] == 0.3 && pair[1] == ROUNDED) || (pair[0] == ROUNDED && pair[1] == 0.3));
}

static void test_bad_arguments(void) {
    double values[] = {1, NAN}, pair[2];
    bool found;
    EXPECT_ALL(PWL_NULL_POINTER,
               pwl_group_close_values(NULL, 1, 0.1, NULL, NULL),
               pwl_rounding_suspects(NULL, 1, NULL, &found, pair, NULL),
               pwl_rounding_suspects(values, 1, NULL, NULL, pair, NULL));
    CHECK(pwl_group_close_values(values, 2, 0.1, NULL, NULL) == PWL_INVALID_ARGUMENT);
    EXPECT_ALL(PWL_INVALID_OPTION,
               pwl_group_close_values(values, 1, -1, NULL, NULL),
               pwl_group_close_values(values, 1, NAN, NULL, NULL));
}

int main(void) {
    test_grouping();
    test_a_chain_is_refused_untouched();
    test_suspects();
    test_bad_arguments();
    return 0;
}
