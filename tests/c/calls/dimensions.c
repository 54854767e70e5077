/* The calls in other dimensions. Those above 2 take a heptagon, whatever the order. */

#include "calls.h"

static const pwl_input *heptagon(void) {
    static uint32_t cells[49];
    static const pwl_layer layer = {PWL_LAYER_MATRIX, cells, NULL, 0};
    static const pwl_input input = {.graph = {7, &layer, 1}};
    for (size_t cell = 0; cell < 49; cell++) cells[cell] = cycle_distance(7, cell / 7, cell % 7) == 1;
    return &input;
}

static pwl_status color_refinement(struct work *w) {
    EXPECT(pwl_refine(INPUT(w->n, NULL, w->dented), 1, &w->options, w->out, NULL, NULL),
           is_distance_row(w->n, 0, w->out));
}

/* Burnside: the identity fixes every tuple, and each of seven reflections one. */
static pwl_status triples(struct work *w) {
    EXPECT(pwl_refine(heptagon(), 3, &w->options, w->random, w->out, &report),
           report.rank == (343 + 7) / 14 && is_cycle_closure(7, w->out));
}

static pwl_status quadruples(struct work *w) {
    w->options.prove = true;
    EXPECT(pwl_refine(heptagon(), 4, &w->options, NULL, NULL, &report), report.rank == (2401 + 7) / 14);
}

static pwl_status fingerprint(struct work *w, uint32_t dimension, size_t rank) {
    char text[PWL_FINGERPRINT_SIZE];
    EXPECT(pwl_dimension_fingerprint(heptagon(), dimension, &w->options, text, &report), report.rank == rank);
}

static pwl_status fingerprint_of_vertices(struct work *w) { return fingerprint(w, 1, 1); }

static pwl_status fingerprint_of_triples(struct work *w) { return fingerprint(w, 3, 4); }

static pwl_status compare(struct work *w, uint32_t dimension) {
    uint32_t verdict;
    EXPECT(pwl_dimension_compare(heptagon(), heptagon(), dimension, &w->options, &verdict, w->out, w->random, NULL),
           verdict != PWL_NOT_ISOMORPHIC);
}

static pwl_status compare_vertices(struct work *w) { return compare(w, 1); }

static pwl_status compare_triples(struct work *w) { return compare(w, 3); }

static pwl_status vertex_condition(struct work *w) {
    uint32_t shrikhande[256];
    pwl_violation violation;
    write_srg(SHRIKHANDE, shrikhande);
    EXPECT(pwl_vertex_condition(INPUT(16, NULL, shrikhande), 4, &w->options, &violation, NULL),
           violation.other_count == 2);
}

const struct call dimension_calls[] = {
    {"colour refinement", color_refinement, 0},
    {"triples", triples, 100},
    {"quadruples", quadruples, 100},
    {"fingerprint of vertices", fingerprint_of_vertices, 100},
    {"fingerprint of triples", fingerprint_of_triples, 100},
    {"compare vertices", compare_vertices, 100},
    {"compare triples", compare_triples, 100},
    {"vertex condition", vertex_condition, 100},
    {NULL, NULL, 0},
};
