/* Every entry point and status, against answers from theory.
 *
 * This is also compiled against frozen/pwl.h, to show that programs built for the first release
 * keep working. So it must use nothing that came later: test that in a file of its own. */

#include <math.h>

#include "check.h"

static const uint32_t PATH[9] = {0, 1, 0, 1, 0, 1, 0, 1, 0};
static const uint32_t PATH_CLOSURE[9] = {0, 2, 3, 4, 1, 4, 3, 2, 0};

static void test_versions(void) {
    unsigned major, minor, patch;
    CHECK(pwl_abi_version() == PWL_ABI_VERSION);
    CHECK(sscanf(pwl_version(), "%u.%u.%u", &major, &minor, &patch) == 3);
    for (pwl_status a = -1; a <= PWL_INTERNAL_ERROR; a++) {
        for (pwl_status b = -1; b < a; b++) CHECK(strcmp(pwl_status_text(a), pwl_status_text(b)));
    }
}

static void test_closure(size_t n, uint32_t method, bool prove) {
    uint32_t *cycle = new_cycle(n), *copy = new_cycle(n), *closure = new_matrix(n);
    pwl_options options = PWL_OPTIONS_INIT;
    pwl_report report = PWL_REPORT_INIT;
    options.method = method;
    options.prove = prove;
    options.threads = 2;
    options.seed = 7;
    CHECK(pwl_closure(n, cycle, &options, closure, &report) == PWL_OK);
    CHECK(is_cycle_closure(n, closure) && same_matrix(n, cycle, copy));
    CHECK(report.rank == n / 2 + 1 && report.fibers == 1 && report.stable && report.seed == 7);
    CHECK(report.message[0] == 0 && report.certain == (isinf(report.error_bits) != 0));
    CHECK(method != PWL_METHOD_AUTO || report.error_bits >= 64);
    CHECK(report.certain || !(prove || method == PWL_METHOD_CLASSICAL));

    CHECK(pwl_closure(n, copy, &options, copy, NULL) == PWL_OK && is_cycle_closure(n, copy));
    free(cycle), free(copy), free(closure);
}

static void test_smallest_orders(void) {
    uint32_t cells[9] = {UINT32_MAX};
    pwl_report report = PWL_REPORT_INIT;
    CHECK(pwl_closure(0, NULL, NULL, NULL, &report) == PWL_OK && report.rank == 0);
    CHECK(pwl_closure(1, cells, NULL, cells, &report) == PWL_OK && report.rank == 1 && !cells[0]);
    CHECK(pwl_closure(3, PATH, NULL, cells, NULL) == PWL_OK && same_matrix(3, cells, PATH_CLOSURE));
}

/* Each round doubles the distances that are known. */
static void test_rounds(void) {
    uint32_t *cycle = new_cycle(20), *closure = new_matrix(20);
    pwl_options options = PWL_OPTIONS_INIT;
    pwl_report report = PWL_REPORT_INIT;
    options.method = PWL_METHOD_CLASSICAL;
    for (options.max_rounds = 0; options.max_rounds < 4; options.max_rounds++) {
        options.has_max_rounds = options.max_rounds < 2; /* only 0 needs it */
        CHECK(pwl_closure(20, cycle, &options, closure, &report) == PWL_OK);
        CHECK(report.rank == 2 + (1u << options.max_rounds) && !report.stable);
    }
    options.max_rounds = 0;
    CHECK(pwl_closure(20, cycle, &options, closure, &report) == PWL_OK && report.rounds == 4);
    free(cycle), free(closure);
}

static void test_extensions_and_orbitals(void) {
    uint32_t *pentagon = new_cycle(5), out[81];
    const uint32_t points[] = {0, 1}, dihedral[] = {1, 2, 3, 4, 0, 0, 4, 3, 2, 1};
    pwl_report report = PWL_REPORT_INIT;
    /* One reflection fixes a point: (25 + 1) / 2 orbits on pairs. Nothing fixes two. */
    CHECK(pwl_point_extension(5, pentagon, points, 1, NULL, out, &report) == PWL_OK);
    CHECK(report.rank == 13 && report.fibers == 3);
    CHECK(pwl_point_extension(5, pentagon, points, 2, NULL, pentagon, &report) == PWL_OK);
    CHECK(report.rank == 25 && pentagon[24] == 4);
    /* The path's reflection has (81 + 1) / 2 orbits on quadruples. */
    CHECK(pwl_two_extension(3, PATH, NULL, out, &report) == PWL_OK);
    CHECK(report.rank == 41 && report.fibers == 5 && out[0] == out[80]);
    CHECK(pwl_orbitals(5, dihedral, 2, NULL, out, &report) == PWL_OK && is_cycle_closure(5, out));
    CHECK(pwl_orbitals(5, dihedral, 1, NULL, out, &report) == PWL_OK && report.rank == 5);
    free(pentagon);
}

static uint32_t count_paths(size_t n, const uint32_t *m, const uint32_t *cell, const uint32_t *ab) {
    uint32_t count = 0;
    for (size_t w = 0; w < n; w++) count += m[cell[0] * n + w] == ab[0] && m[w * n + cell[1]] == ab[1];
    return count;
}

static void test_coherence(void) {
    const uint32_t lopsided[9] = {0, 1, 1, 1, 0, 1, 2, 1, 0}, zeros[6] = {0};
    uint32_t *hexagon = new_cycle(6), m[36];
    pwl_witness w;
    bool coherent = true;
    CHECK(pwl_is_coherent(3, PATH, NULL, &coherent, NULL) == PWL_OK && !coherent);
    CHECK(pwl_is_coherent(3, PATH_CLOSURE, NULL, &coherent, NULL) == PWL_OK && coherent);
    CHECK(pwl_find_witness(3, PATH_CLOSURE, NULL, &w, NULL) == PWL_OK && w.kind == PWL_WITNESS_NONE);
    CHECK(pwl_find_witness(3, PATH, NULL, &w, NULL) == PWL_OK && w.kind == PWL_WITNESS_DIAGONAL);
    CHECK(w.first[0] == w.first[1] && w.second[0] + w.second[1] == 2 && w.second[0] != 1);
    CHECK(pwl_find_witness(3, lopsided, NULL, &w, NULL) == PWL_OK && w.kind == PWL_WITNESS_TRANSPOSE);
    CHECK(lopsided[w.first[1] * 3 + w.first[0]] != lopsided[w.second[1] * 3 + w.second[0]]);

    const pwl_layer layers[] = {{PWL_LAYER_MATRIX, hexagon, NULL, 0}, {PWL_LAYER_VERTICES, zeros, NULL, 0}};
    const pwl_graph graph = {6, layers, 2};
    CHECK(pwl_overlay(&graph, NULL, m, NULL) == PWL_OK && m[0] != m[2] && m[2] == m[3]);
    CHECK(pwl_find_witness(6, m, NULL, &w, NULL) == PWL_OK && w.kind == PWL_WITNESS_COUNT);
    CHECK(m[w.first[0] * 6 + w.first[1]] == m[w.second[0] * 6 + w.second[1]]);
    CHECK(count_paths(6, m, w.first, w.colors) == w.counts[0] && w.counts[0] != w.counts[1]);
    CHECK(count_paths(6, m, w.second, w.colors) == w.counts[1]);
    CHECK(m[w.first[0] * 6 + w.middle] == w.colors[0] && m[w.middle * 6 + w.first[1]] == w.colors[1]);
    free(hexagon);
}

static void test_questions(void) {
    const pwl_class expected[5] = {
        {0, 0, 0, 1, 2}, {1, 1, 1, 1, 1}, {0, 1, 4, 1, 2}, {0, 2, 3, 1, 2}, {1, 0, 2, 2, 2}};
    const uint32_t origins[5] = {0, 0, 1, 0, 1}, arcs[4] = {0, 1, 2, 1};
    pwl_class classes[5];
    pwl_intersection numbers[3];
    uint32_t out[5];
    size_t count;
    CHECK(pwl_classes(3, PATH_CLOSURE, 0, 5, classes) == PWL_OK);
    CHECK(!memcmp(classes, expected, sizeof expected));
    CHECK(pwl_input_colors(3, PATH_CLOSURE, PATH, 5, out) == PWL_OK);
    CHECK(!memcmp(out, origins, sizeof origins));
    CHECK(pwl_relation(3, PATH_CLOSURE, 2, 2, out) == PWL_OK && !memcmp(out, arcs, sizeof arcs));
    CHECK(pwl_intersection_number(3, PATH_CLOSURE, 4, 2, 1, out) == PWL_OK && out[0] == 2);
    CHECK(pwl_intersection_numbers(3, PATH_CLOSURE, 1, numbers, &count) == PWL_OK && count == 2);
    CHECK(numbers[0].a == 1 && numbers[1].a == 4 && numbers[1].b == 2 && numbers[1].count == 2);

    for (size_t n = 5; n <= 6; n++) {
        const bool answers[] = {true, true, true, n == 5, false};
        uint32_t *cycle = new_cycle(n);
        CHECK(pwl_closure(n, cycle, NULL, cycle, NULL) == PWL_OK);
        for (uint32_t property = PWL_HOMOGENEOUS; property <= PWL_DISCRETE; property++) {
            bool holds;
            CHECK(pwl_has_property(n, cycle, property, NULL, &holds, NULL) == PWL_OK);
            CHECK(holds == answers[property]);
            CHECK(pwl_has_property(3, PATH_CLOSURE, property, NULL, &holds, NULL) == PWL_OK && !holds);
        }
        free(cycle);
    }
}

static void test_isomorphism(void) {
    /* The directed path 0 1 2; the same as 2 0 1, with its colours swapped and named; a path. */
    const uint32_t chain[9] = {0, 1, 0, 0, 0, 1, 0, 0, 0}, moved[9] = {1, 0, 1, 1, 1, 1, 0, 1, 1};
    const char *const names[] = {"1", "0"};
    const pwl_layer layers[] = {{PWL_LAYER_MATRIX, chain, NULL, 0},
                                {PWL_LAYER_MATRIX, moved, names, 2},
                                {PWL_LAYER_MATRIX, PATH, NULL, 0}};
    const pwl_graph graphs[] = {{3, layers, 1}, {3, layers + 1, 1}, {3, layers + 2, 1}};
    char prints[3][PWL_FINGERPRINT_SIZE];
    uint32_t canonical[3][9], verdict, images[3], classes[9];
    for (int i = 0; i < 3; i++) {
        CHECK(pwl_fingerprint(&graphs[i], NULL, prints[i], canonical[i], NULL) == PWL_OK);
    }
    CHECK(!strcmp(prints[0], prints[1]) && strcmp(prints[0], prints[2]) && strlen(prints[0]) >= 32);
    CHECK(pwl_compare(&graphs[0], &graphs[1], NULL, &verdict, images, classes, NULL) == PWL_OK);
    CHECK(verdict == PWL_ISOMORPHIC && images[0] == 2 && images[1] == 0 && images[2] == 1);
    for (int cell = 0; cell < 9; cell++) {
        CHECK(canonical[0][cell] == canonical[1][images[cell / 3] * 3 + images[cell % 3]]);
    }
    CHECK(!memcmp(classes, images, sizeof images));
    CHECK(pwl_compare(&graphs[0], &graphs[2], NULL, &verdict, NULL, NULL, NULL) == PWL_OK);
    CHECK(verdict == PWL_NOT_ISOMORPHIC);
}

static void test_null_pointers(void) {
    const pwl_layer layer = {PWL_LAYER_MATRIX, PATH, NULL, 0}, empty = {PWL_LAYER_MATRIX, NULL, NULL, 0};
    const pwl_graph graph = {3, &layer, 1}, hollow = {3, &empty, 1};
    uint32_t out[81];
    size_t count;
    const pwl_status statuses[] = {
        pwl_closure(3, NULL, NULL, out, NULL),
        pwl_closure(3, PATH, NULL, NULL, NULL),
        pwl_point_extension(3, PATH, NULL, 1, NULL, out, NULL),
        pwl_two_extension(3, PATH, NULL, NULL, NULL),
        pwl_is_coherent(3, PATH, NULL, NULL, NULL),
        pwl_find_witness(3, PATH, NULL, NULL, NULL),
        pwl_orbitals(3, NULL, 1, NULL, out, NULL),
        pwl_classes(3, PATH_CLOSURE, 0, 1, NULL),
        pwl_input_colors(3, PATH_CLOSURE, NULL, 5, out),
        pwl_relation(3, PATH_CLOSURE, 2, 2, NULL),
        pwl_intersection_number(3, NULL, 0, 0, 0, out),
        pwl_intersection_numbers(3, PATH_CLOSURE, 0, NULL, &count),
        pwl_has_property(3, PATH_CLOSURE, PWL_SYMMETRIC, NULL, NULL, NULL),
        pwl_overlay(&hollow, NULL, out, NULL),
        pwl_fingerprint(&graph, NULL, NULL, NULL, NULL),
        pwl_compare(&graph, NULL, NULL, out, NULL, NULL, NULL),
    };
    for (size_t i = 0; i < COUNT(statuses); i++) CHECK(statuses[i] == PWL_NULL_POINTER);
}

static void test_invalid_arguments(void) {
    const uint32_t beyond = 3, repeating[3] = {0, 0, 1};
    const char *const names[] = {"0"};
    const pwl_layer layers[] = {{7, PATH, NULL, 0}, {PWL_LAYER_MATRIX, PATH, names, 1}};
    const pwl_graph unknown = {3, layers, 1}, unnamed = {3, layers + 1, 1};
    uint32_t out[9];
    pwl_class classes[2];
    char print[PWL_FINGERPRINT_SIZE];
    bool holds;
    const pwl_status statuses[] = {
        pwl_point_extension(3, PATH, &beyond, 1, NULL, out, NULL),
        pwl_orbitals(3, repeating, 1, NULL, out, NULL),
        pwl_classes(3, PATH_CLOSURE, 4, 2, classes),
        pwl_input_colors(3, PATH_CLOSURE, PATH, 4, out),
        pwl_relation(3, PATH_CLOSURE, 2, 1, out),
        pwl_intersection_number(3, PATH_CLOSURE, 0, 0, 5, out),
        pwl_has_property(3, PATH_CLOSURE, 99, NULL, &holds, NULL),
        pwl_overlay(&unknown, NULL, out, NULL),
        pwl_fingerprint(&unnamed, NULL, print, NULL, NULL),
    };
    for (size_t i = 0; i < COUNT(statuses); i++) CHECK(statuses[i] == PWL_INVALID_ARGUMENT);
    CHECK(pwl_closure(PWL_MAX_ORDER + 1, PATH, NULL, out, NULL) == PWL_ORDER_TOO_LARGE);
    CHECK(pwl_closure(SIZE_MAX, PATH, NULL, out, NULL) == PWL_ORDER_TOO_LARGE);
    CHECK(pwl_two_extension(256, PATH, NULL, out, NULL) == PWL_ORDER_TOO_LARGE);
}

/* In place, so that a failure that wrote anything would show. */
static void expect_failure(const pwl_options *options, pwl_status status) {
    enum { N = 100 };
    uint32_t *cycle = new_cycle(N), *copy = new_cycle(N);
    pwl_report report = PWL_REPORT_INIT;
    CHECK(pwl_closure(N, cycle, options, cycle, &report) == status);
    CHECK(same_matrix(N, cycle, copy) && report.message[0] && report.rank == 0);
    free(cycle), free(copy);
}

static int32_t cancel(const pwl_progress *progress, void *context) {
    return progress && !context;
}

static void test_failures(void) {
    const size_t size = sizeof(pwl_options);
    const pwl_options invalid[] = {
        {.size = 0},
        {.size = size, .method = 99},
        {.size = size, .error_bits = 1025},
        {.size = size, .reserved = 1},
        {.size = size, .m = 100},
        {.size = size, .has_max_rounds = true},
        {.size = size, .method = PWL_METHOD_PUBLISHED, .m = 2},
        {.size = size, .method = PWL_METHOD_PUBLISHED, .m = 1 << 30},
    };
    for (size_t i = 0; i < COUNT(invalid); i++) expect_failure(&invalid[i], PWL_INVALID_OPTION);
    expect_failure(&(pwl_options){.size = size, .memory_limit = 1000}, PWL_OUT_OF_MEMORY);
    expect_failure(&(pwl_options){.size = size, .progress = cancel}, PWL_CANCELLED);
}

/* As a program built for a later release would pass them. */
static void test_larger_structures(void) {
    struct { pwl_options known; unsigned char later[512]; } options;
    struct { pwl_report known; unsigned char later[512], beyond; } report;
    uint32_t out[9];
    memset(&options, 0, sizeof options);
    memset(&report, 0, sizeof report);
    options.known.size = sizeof options;
    report.known.size = sizeof report.known + sizeof report.later;
    report.beyond = 42;
    CHECK(pwl_closure(3, PATH, &options.known, out, &report.known) == PWL_OK);
    CHECK(report.known.rank == 5 && report.beyond == 42);
    CHECK(report.known.size == sizeof report.known + sizeof report.later);
    options.later[511] = 1;
    expect_failure(&options.known, PWL_INVALID_OPTION);
    report.known.size = 0;
    CHECK(pwl_closure(3, PATH, NULL, out, &report.known) == PWL_INVALID_OPTION);
}

int main(void) {
    test_versions();
    for (uint32_t method = PWL_METHOD_AUTO; method <= PWL_METHOD_CLASSICAL; method++) {
        test_closure(9, method, false);
        test_closure(70, method, true);
    }
    test_closure(401, PWL_METHOD_AUTO, false);
    test_smallest_orders();
    test_rounds();
    test_extensions_and_orbitals();
    test_coherence();
    test_questions();
    test_isomorphism();
    test_null_pointers();
    test_invalid_arguments();
    test_failures();
    test_larger_structures();
    return 0;
}
