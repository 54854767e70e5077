/* Isomorphism, automorphisms and Schurity, against answers from theory. */

#include "inputs.h"

/* Each generator is checked against `whole`, the input's matrix. */
static uint64_t group_order(const pwl_input *input, const uint32_t *whole, uint32_t *orbits) {
    size_t n = input->graph.order, count;
    uint32_t *generators = new_values(n * n), *factors = new_values(n);
    uint64_t order = 1;
    pwl_report report = PWL_REPORT_INIT;
    CHECK(pwl_automorphisms(input, NULL, generators, &count, factors, orbits, &report) == PWL_OK);
    for (size_t g = 0; g < count; g++) CHECK(is_isomorphism(n, whole, whole, generators + g * n));
    for (size_t i = 0; i < n; i++) {
        CHECK(i == 0 || factors[i] == 1 || factors[i - 1] > 1);
        order *= factors[i];
    }
    CHECK(report.certain && (order > 1 ? count > 0 && count < n : count == 0));
    free(generators), free(factors);
    return order;
}

static void test_automorphisms(const uint32_t *rook, const uint32_t *shrikhande) {
    uint32_t *rotations = new_cycle_group(15, CYCLIC), *cycle = new_cycle(15), orbits[16];
    CHECK(group_order(INPUT(16, NULL, rook), rook, orbits) == 2 * 24 * 24);
    CHECK(group_order(INPUT(16, NULL, shrikhande), shrikhande, orbits) == 192 && orbits[15] == 0);
    CHECK(group_order(INPUT(3, NULL, PATH), PATH, orbits) == 2 && EQUALS(orbits, 0, 1, 0));
    CHECK(group_order(INPUT(15, rotations, cycle), cycle, orbits) == 30);
    CHECK(group_order(INPUT(1, NULL, PATH), PATH, orbits) == 1);
    CHECK(group_order(INPUT(0, NULL, NULL), NULL, NULL) == 1);
    free(rotations), free(cycle);
}

static bool are_isomorphic(const pwl_input *first, const pwl_input *second, bool permute, uint32_t *images) {
    pwl_report report = PWL_REPORT_INIT;
    bool isomorphic;
    CHECK(pwl_isomorphism(first, second, permute, NULL, &isomorphic, images, &report) == PWL_OK);
    CHECK(report.certain || (!isomorphic && report.error_bits >= 64));
    return isomorphic;
}

static void test_isomorphism(const uint32_t *rook, const uint32_t *shrikhande) {
    const pwl_input *first = INPUT(16, NULL, shrikhande);
    uint32_t moved[256], recolored[256], images[16], verdict;
    for (int cell = 0; cell < 256; cell++) {
        moved[cell] = shrikhande[(cell / 16 * 7 + 3) % 16 * 16 + (cell * 7 + 3) % 16];
        recolored[cell] = 9 - moved[cell];
    }
    /* Weisfeiler-Leman cannot tell the two apart, but the search can. */
    CHECK(pwl_input_compare(first, INPUT(16, NULL, rook), NULL, &verdict, NULL, NULL, NULL) == PWL_OK);
    CHECK(verdict == PWL_EQUIVALENT && !are_isomorphic(first, INPUT(16, NULL, rook), false, images));
    CHECK(are_isomorphic(first, INPUT(16, NULL, moved), false, images));
    CHECK(is_isomorphism(16, shrikhande, moved, images));
    CHECK(!are_isomorphic(first, INPUT(16, NULL, recolored), false, NULL));
    memset(images, 0, sizeof images);
    CHECK(are_isomorphic(first, INPUT(16, NULL, recolored), true, images));
    CHECK(is_isomorphism(16, shrikhande, moved, images));
    CHECK(!are_isomorphic(first, INPUT(0, NULL, NULL), true, images));
    CHECK(are_isomorphic(INPUT(0, NULL, NULL), INPUT(0, NULL, NULL), false, NULL));
}

/* Steps of 3 go once round 8 vertices, and steps of 2 make two squares. */
static void test_isomorphism_by_rows(void) {
    uint32_t *rotations = new_cycle_group(8, CYCLIC), *octagon = new_cycle(8);
    const pwl_input *whole = INPUT(8, NULL, octagon);
    CHECK(are_isomorphic(INPUT(8, rotations, LIST(0, 0, 0, 1, 0, 1, 0, 0)), whole, false, NULL));
    CHECK(!are_isomorphic(INPUT(8, rotations, LIST(0, 0, 1, 0, 0, 0, 1, 0)), whole, false, NULL));
    free(rotations), free(octagon);
}

static bool common_neighbors_are_adjacent(const uint32_t *graph, const uint32_t *cell) {
    size_t common[16], count = 0;
    for (size_t w = 0; w < 16; w++) {
        if (graph[cell[0] * 16 + w] && graph[cell[1] * 16 + w]) common[count++] = w;
    }
    CHECK(count == 2);
    return graph[common[0] * 16 + common[1]];
}

/* Shrikhande's group has two orbits on non-edges, which the common neighbours tell apart. */
static void test_schurity(const uint32_t *rook, const uint32_t *shrikhande) {
    uint32_t closure[256], cells[4];
    bool schurian;
    CHECK(pwl_closure(16, rook, NULL, closure, NULL) == PWL_OK);
    CHECK(pwl_rows_is_schurian(ROWS(16, NULL, closure), NULL, &schurian, NULL, NULL) == PWL_OK && schurian);
    CHECK(pwl_closure(16, shrikhande, NULL, closure, NULL) == PWL_OK);
    CHECK(pwl_rows_is_schurian(ROWS(16, NULL, closure), NULL, &schurian, cells, NULL) == PWL_OK && !schurian);
    CHECK(closure[cells[0] * 16 + cells[1]] == closure[cells[2] * 16 + cells[3]]);
    CHECK(common_neighbors_are_adjacent(shrikhande, cells) != common_neighbors_are_adjacent(shrikhande, cells + 2));
}

static void test_orbitals_are_schurian(size_t n) {
    uint32_t *group = new_cycle_group(n, DIHEDRAL), *row = new_values(n);
    bool schurian;
    for (size_t v = 0; v < n; v++) row[v] = cycle_distance(n, 0, v);
    CHECK(pwl_rows_is_schurian(ROWS(n, group, row), NULL, &schurian, NULL, NULL) == PWL_OK && schurian);
    free(group), free(row);
}

static void test_bad_arguments(const uint32_t *rook) {
    const pwl_input *input = INPUT(16, NULL, rook), unknown = {.graph = {16, &(pwl_layer){7, rook, NULL, 0}, 1}};
    const pwl_rows *point = ROWS(1, NULL, LIST(0));
    const pwl_options unsized = {0}, poor = {.size = sizeof poor, .memory_limit = 100};
    uint32_t out[256], factors[16], orbits[16];
    size_t count;
    bool answer;
    EXPECT_ALL(PWL_NULL_POINTER,
               pwl_isomorphism(NULL, input, false, NULL, &answer, NULL, NULL),
               pwl_isomorphism(input, NULL, false, NULL, &answer, NULL, NULL),
               pwl_isomorphism(input, input, false, NULL, NULL, NULL, NULL),
               pwl_automorphisms(NULL, NULL, out, &count, factors, orbits, NULL),
               pwl_automorphisms(input, NULL, NULL, &count, factors, orbits, NULL),
               pwl_automorphisms(input, NULL, out, NULL, factors, orbits, NULL),
               pwl_automorphisms(input, NULL, out, &count, NULL, orbits, NULL),
               pwl_automorphisms(input, NULL, out, &count, factors, NULL, NULL),
               pwl_rows_is_schurian(NULL, NULL, &answer, NULL, NULL),
               pwl_rows_is_schurian(point, NULL, NULL, NULL, NULL));
    EXPECT_ALL(PWL_INVALID_ARGUMENT,
               pwl_isomorphism(input, &unknown, true, NULL, &answer, NULL, NULL),
               pwl_automorphisms(&unknown, NULL, out, &count, factors, orbits, NULL),
               pwl_rows_is_schurian(ROWS(2, NULL, LIST(9, 0, 0, 9)), NULL, &answer, NULL, NULL));
    EXPECT_ALL(PWL_INVALID_OPTION,
               pwl_isomorphism(input, input, false, &unsized, &answer, NULL, NULL),
               pwl_automorphisms(input, &unsized, out, &count, factors, orbits, NULL),
               pwl_rows_is_schurian(point, &unsized, &answer, NULL, NULL));
    EXPECT_ALL(PWL_OUT_OF_MEMORY,
               pwl_isomorphism(input, input, false, &poor, &answer, NULL, NULL),
               pwl_automorphisms(input, &poor, out, &count, factors, orbits, NULL));
}

int main(void) {
    uint32_t rook[256], shrikhande[256];
    write_srg(ROOK, rook);
    write_srg(SHRIKHANDE, shrikhande);
    test_automorphisms(rook, shrikhande);
    test_isomorphism(rook, shrikhande);
    test_isomorphism_by_rows();
    test_schurity(rook, shrikhande);
    test_orbitals_are_schurian(PWL_MAX_ORDER + 2);
    test_bad_arguments(rook);
    return 0;
}
