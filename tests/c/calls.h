/* A call of every entry point, for the tests that starve the library. */

#ifndef CALLS_H
#define CALLS_H

#include "check.h"

/* Prepared without the library, so that the call under test is its first. */
struct work {
    size_t n;
    pwl_options options;
    /* A cycle; its closure; that with one vertex recoloured; a graph without symmetry. */
    uint32_t *cycle, *closure, *dented, *random;
    /* Holds the cycle at first. */
    uint32_t *out;
};

struct call {
    const char *name;
    /* Ends the process if the call succeeds with a wrong answer. */
    pwl_status (*run)(struct work *);
    /* For the slow ones; 0 for no limit. */
    size_t largest_order;
};

/* It ends with an empty entry. */
extern const struct call calls[];

/* The order must be odd. */
static inline struct work new_work(size_t n, uint32_t threads) {
    struct work work = {n, PWL_OPTIONS_INIT, new_cycle(n), new_matrix(n), new_matrix(n), new_matrix(n), new_cycle(n)};
    uint64_t state = 1;
    work.options.threads = threads;
    work.options.has_seed = true;
    for (size_t cell = 0; cell < n * n; cell++) {
        state = state * 6364136223846793005u + 1442695040888963407u;
        work.dented[cell] = work.closure[cell] = cycle_distance(n, cell / n, cell % n);
        work.random[cell] = (uint32_t)(state >> 63);
    }
    work.dented[0] = (uint32_t)n;
    return work;
}

enum { SUCCEEDED = 10, REFUSED = 11 };

/* The end of a child process: the call works, or runs out of memory and leaves its input alone. */
static inline int outcome(const struct work *work, pwl_status status, const char *name) {
    if (status == PWL_OK) return SUCCEEDED;
    CHECK(status == PWL_OUT_OF_MEMORY);
    for (size_t cell = 0, n = work->n; cell < n * n; cell++) {
        uint32_t distance = cycle_distance(n, cell / n, cell % n);
        CHECK(work->cycle[cell] == (distance == 1) && work->closure[cell] == distance);
    }
    CHECK(!strstr(name, "in place") || same_matrix(work->n, work->out, work->cycle));
    return REFUSED;
}

static inline bool is_for(const struct call *call, size_t n) {
    return !call->largest_order || n <= call->largest_order;
}

#endif
