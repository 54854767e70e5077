/* Assertions, and graphs whose closures are known from theory. */

#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <pwl.h>

#define CHECK(condition)                                                           \
    do {                                                                           \
        if (!(condition)) {                                                        \
            fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition); \
            exit(1);                                                               \
        }                                                                          \
    } while (0)

#define COUNT(array) (sizeof(array) / sizeof(array)[0])

static inline uint32_t *new_matrix(size_t n) {
    uint32_t *matrix = calloc(n * n + 1, sizeof *matrix);
    CHECK(matrix);
    return matrix;
}

static inline bool same_matrix(size_t n, const uint32_t *a, const uint32_t *b) {
    return memcmp(a, b, n * n * sizeof *a) == 0;
}

static inline uint32_t cycle_distance(size_t n, size_t u, size_t v) {
    size_t ahead = (v + n - u) % n;
    return (uint32_t)(ahead < n - ahead ? ahead : n - ahead);
}

static inline uint32_t *new_cycle(size_t n) {
    uint32_t *matrix = new_matrix(n);
    for (size_t cell = 0; cell < n * n; cell++) {
        matrix[cell] = cycle_distance(n, cell / n, cell % n) == 1;
    }
    return matrix;
}

/* A cycle is distance-transitive, and its first row meets the distances in order. */
static inline bool is_cycle_closure(size_t n, const uint32_t *closure) {
    for (size_t cell = 0; cell < n * n; cell++) {
        if (closure[cell] != cycle_distance(n, cell / n, cell % n)) return false;
    }
    return true;
}

/* The child's exit status, or 128 and its signal. */
static inline int wait_for(pid_t child) {
    int status;
    CHECK(child > 0 && waitpid(child, &status, 0) == child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

#endif
