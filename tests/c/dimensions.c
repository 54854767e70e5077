/* Dimensions 1 to 4 and the vertex condition, against answers from theory. */

#include "inputs.h"

static void test_path(const uint32_t *group) {
    uint32_t *vertices = new_values(3), *cells = new_values(9), *triples = new_values(27);
    const pwl_input *path = INPUT(3, group, PATH);
    pwl_report report = PWL_REPORT_INIT;
    CHECK(pwl_refine(path, 1, NULL, vertices, NULL, &report) == PWL_OK && EQUALS(vertices, 0, 1, 0));
    CHECK(report.rank == 2 && report.fibers == 2);
    CHECK(pwl_refine(path, 2, NULL, cells, NULL, NULL) == PWL_OK && same_matrix(3, cells, PATH_CLOSURE));
    memset(cells, 0, 9 * sizeof *cells);
    CHECK(pwl_refine(path, 3, NULL, triples, cells, NULL) == PWL_OK && same_matrix(3, cells, PATH_CLOSURE));
    /* The reflection reverses the lexicographic order. */
    for (uint32_t triple = 0; triple < 27; triple++) CHECK(triples[triple] == (triple < 14 ? triple : 26 - triple));
    free(vertices), free(cells), free(triples);
}

/* Burnside: the identity fixes 5^k tuples, and each of five reflections one. */
static void test_pentagon(bool prove) {
    uint32_t *pentagon = new_cycle(5);
    pwl_options options = PWL_OPTIONS_INIT;
    pwl_report report = PWL_REPORT_INIT;
    options.prove = prove;
    for (uint32_t dimension = 1, tuples = 5; dimension <= 4; dimension++, tuples *= 5) {
        CHECK(pwl_refine(INPUT(5, NULL, pentagon), dimension, &options, NULL, NULL, &report) == PWL_OK);
        CHECK(report.rank == (tuples + 5) / 10 && report.fibers == 1);
        CHECK(report.certain || (!prove && report.error_bits >= 64));
    }
    free(pentagon);
}

static void test_least_dimension(const pwl_input *first, const pwl_input *second, uint32_t least) {
    for (uint32_t dimension = 1; dimension <= 3; dimension++) {
        char prints[2][PWL_FINGERPRINT_SIZE];
        uint32_t verdict;
        CHECK(pwl_dimension_fingerprint(first, dimension, NULL, prints[0], NULL) == PWL_OK);
        CHECK(pwl_dimension_fingerprint(second, dimension, NULL, prints[1], NULL) == PWL_OK);
        CHECK(!strcmp(prints[0], prints[1]) == (dimension < least));
        CHECK(pwl_dimension_compare(first, second, dimension, NULL, &verdict, NULL, NULL, NULL) == PWL_OK);
        CHECK(verdict == (dimension < least ? PWL_EQUIVALENT : PWL_NOT_ISOMORPHIC));
    }
}

static void test_telling_apart(const uint32_t *rook, const uint32_t *shrikhande) {
    uint32_t *rotations = new_cycle_group(6, CYCLIC), *hexagon = new_cycle(6);
    test_least_dimension(INPUT(6, NULL, hexagon), INPUT(6, rotations, LIST(0, 1, 1, 0, 1, 1)), 1);
    test_least_dimension(INPUT(6, NULL, hexagon), INPUT(6, rotations, LIST(0, 0, 1, 0, 1, 0)), 2);
    test_least_dimension(INPUT(16, NULL, rook), INPUT(16, NULL, shrikhande), 3);
    free(rotations), free(hexagon);
}

static void test_dimension_2_is_the_default(const pwl_input *input) {
    char prints[2][PWL_FINGERPRINT_SIZE];
    CHECK(pwl_dimension_fingerprint(input, 2, NULL, prints[0], NULL) == PWL_OK);
    CHECK(pwl_fingerprint(&input->graph, NULL, prints[1], NULL, NULL) == PWL_OK && !strcmp(prints[0], prints[1]));
}

/* Colour refinement tells the vertices of a directed path apart. */
static void test_isomorphism_found(uint32_t dimension) {
    const uint32_t forth[9] = {0, 1, 0, 0, 0, 1, 0, 0, 0}, back[9] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    uint32_t *images = new_values(3), verdict;
    CHECK(pwl_dimension_compare(INPUT(3, NULL, forth), INPUT(3, NULL, back), dimension, NULL, &verdict, images, NULL,
                                NULL) == PWL_OK);
    CHECK(verdict == PWL_ISOMORPHIC && EQUALS(images, 2, 1, 0));
    free(images);
}

static bool have_one_type(const uint32_t *graph, const uint32_t *a, const uint32_t *b) {
    for (int places = 0; places < 16; places++) {
        int i = places / 4, j = places % 4;
        if (graph[16 * a[i] + a[j]] != graph[16 * b[i] + b[j]] || (a[i] == a[j]) != (b[i] == b[j])) return false;
    }
    return true;
}

/* A rank 3 graph meets every vertex condition. Shrikhande's is only strongly regular. */
static void test_vertex_condition(const uint32_t *rook, const uint32_t *shrikhande) {
    pwl_violation v;
    CHECK(pwl_vertex_condition(INPUT(16, NULL, rook), 5, NULL, &v, NULL) == PWL_OK && v.other_count == 0);
    CHECK(pwl_vertex_condition(INPUT(16, NULL, shrikhande), 3, NULL, &v, NULL) == PWL_OK && v.other_count == 0);
    CHECK(pwl_vertex_condition(INPUT(16, NULL, shrikhande), 5, NULL, &v, NULL) == PWL_OK && v.other_count == 2);
    CHECK(shrikhande[16 * v.cells[0] + v.cells[1]] == shrikhande[16 * v.cells[2] + v.cells[3]]);
    const uint32_t model[4] = {v.cells[0], v.cells[1], v.others[0], v.others[1]};
    for (int side = 0; side < 2; side++) {
        uint64_t count = 0;
        for (uint32_t w = 0; w < 256; w++) {
            count += have_one_type(shrikhande, model, LIST(v.cells[2 * side], v.cells[2 * side + 1], w / 16, w % 16));
        }
        CHECK(count == v.counts[side]);
    }
    CHECK(v.counts[0] != v.counts[1]);
}

static void test_bad_arguments(void) {
    const pwl_input *path = INPUT(3, NULL, PATH);
    uint32_t *large = new_cycle(256), out[9];
    char text[PWL_FINGERPRINT_SIZE];
    pwl_violation violation;
    EXPECT_ALL(PWL_NULL_POINTER,
               pwl_refine(NULL, 1, NULL, out, NULL, NULL),
               pwl_dimension_fingerprint(path, 3, NULL, NULL, NULL),
               pwl_dimension_compare(path, NULL, 3, NULL, out, NULL, NULL, NULL),
               pwl_dimension_compare(path, path, 3, NULL, NULL, NULL, NULL, NULL),
               pwl_vertex_condition(path, 3, NULL, NULL, NULL));
    EXPECT_ALL(PWL_INVALID_OPTION,
               pwl_refine(path, 0, NULL, out, NULL, NULL),
               pwl_refine(path, 5, NULL, NULL, NULL, NULL),
               pwl_dimension_fingerprint(path, UINT32_MAX, NULL, text, NULL),
               pwl_dimension_compare(path, path, 0, NULL, out, NULL, NULL, NULL));
    EXPECT_ALL(PWL_INVALID_ARGUMENT,
               pwl_refine(path, 1, NULL, NULL, out, NULL),
               pwl_vertex_condition(path, 2, NULL, &violation, NULL),
               pwl_vertex_condition(path, 6, NULL, &violation, NULL));
    CHECK(pwl_refine(INPUT(256, NULL, large), 4, NULL, NULL, NULL, NULL) == PWL_ORDER_TOO_LARGE);
    free(large);
}

int main(void) {
    uint32_t *flip = new_group(3, FLIP, 1), rook[256], shrikhande[256];
    write_srg(ROOK, rook);
    write_srg(SHRIKHANDE, shrikhande);
    test_path(NULL);
    test_path(flip);
    test_pentagon(false);
    test_pentagon(true);
    test_telling_apart(rook, shrikhande);
    test_dimension_2_is_the_default(INPUT(16, NULL, rook));
    for (uint32_t dimension = 1; dimension <= 4; dimension++) test_isomorphism_found(dimension);
    test_vertex_condition(rook, shrikhande);
    test_bad_arguments();
    free(flip);
    return 0;
}
