/* The calls on floating-point values. */

#include "calls.h"

static double values[LARGEST_ORDER];

/* Each even number, and then a value just above it. */
static void write_values(size_t n) {
    for (size_t i = 0; i < n; i++) values[i] = (double)(i - i % 2) * (1 + 1e-15 * (double)(i % 2));
}

static pwl_status group_close_values(struct work *w) {
    write_values(w->n);
    pwl_status status = pwl_group_close_values(values, w->n, 1e-9, &w->options, NULL);
    CHECK(values[2] == 2 && (values[3] == 2) == (status == PWL_OK));
    return status;
}

static pwl_status rounding_suspects(struct work *w) {
    double pair[2];
    bool found;
    write_values(w->n);
    EXPECT(pwl_rounding_suspects(values, w->n, &w->options, &found, pair, NULL), found);
}

const struct call value_calls[] = {
    {"group close values", group_close_values, 100},
    {"rounding suspects", rounding_suspects, 100},
    {NULL, NULL, 0},
};
