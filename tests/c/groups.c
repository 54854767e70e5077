/* Groups, and graphs and closures given by rows, against answers from theory. */

#include "inputs.h"

static void test_preparing(void) {
    const uint32_t generators[] = {3, 1, 2, 0, 4, 5, 0, 4, 2, 3, 5, 1}; /* (0 3) and (1 4 5) */
    uint32_t *roomy = new_values(pwl_group_room(6, 2)), rows[18];
    pwl_report report = PWL_REPORT_INIT;
    pwl_group_facts facts;
    CHECK(pwl_prepare_group(6, generators, 2, NULL, roomy, &report) == PWL_OK && report.fibers == 3);
    CHECK(pwl_describe_group(roomy, &facts) == PWL_OK && facts.length <= pwl_group_room(6, 2));

    /* It may be moved, and cut to its length. */
    uint32_t *group = memcpy(new_values(facts.length), roomy, facts.length * sizeof *roomy);
    free(roomy);
    CHECK(pwl_describe_group(group, &facts) == PWL_OK && facts.degree == 6 && facts.orbit_count == 3);
    CHECK(EQUALS(facts.roots, 0, 1, 2) && EQUALS(facts.orbits, 0, 1, 2, 0, 1, 1));
    CHECK(facts.generator_count == 2 && EQUALS(facts.generators, 3, 1, 2, 0, 4, 5));
    CHECK(EQUALS(facts.generators + facts.generator_stride, 0, 4, 2, 3, 5, 1));
    /* Burnside: the six elements fix 6, 4, 3, 3, 1 and 1 points. */
    CHECK(pwl_group_orbitals(group, NULL, rows, &report) == PWL_OK && report.certain);
    CHECK(report.rank == (36 + 16 + 9 + 9 + 1 + 1) / 6 && report.fibers == 3);
    free(group);
}

static void test_smallest_groups(void) {
    uint32_t *empty = new_group(0, NULL, 0), *trivial = new_group(3, NULL, 0), rows[9];
    pwl_report report = PWL_REPORT_INIT;
    CHECK(pwl_input_closure(INPUT(0, empty, NULL), NULL, NULL, &report) == PWL_OK && report.rank == 0);
    CHECK(pwl_group_orbitals(trivial, NULL, rows, &report) == PWL_OK && report.rank == 9);
    CHECK(pwl_input_closure(INPUT(3, trivial, PATH), NULL, rows, NULL) == PWL_OK);
    CHECK(same_matrix(3, rows, PATH_CLOSURE));
    free(empty), free(trivial);
}

/* The rotations have n orbitals, so the closure is coarser than the group's. */
static void test_cycle_by_rows(size_t n, size_t generator_count, bool prove) {
    uint32_t *group = new_cycle_group(n, generator_count), *arcs = new_values(6 * n);
    uint32_t *row = new_values(n), *closure = new_values(n), value;
    pwl_options options = PWL_OPTIONS_INIT;
    pwl_report report = PWL_REPORT_INIT;
    pwl_rows_class edges;
    options.prove = prove;
    for (uint32_t u = 0; u < n; u++) {
        uint32_t v = (uint32_t)((u + 1) % n);
        memcpy(arcs + 6 * u, LIST(u, v, 5, v, u, 5), 6 * sizeof *arcs);
    }
    CHECK(pwl_rows_of_arcs(group, arcs, 2 * n, 8, NULL, row, NULL) == PWL_OK);
    for (size_t v = 0; v < n; v++) CHECK(row[v] == (cycle_distance(n, 0, v) == 1 ? 5 : 8));
    CHECK(pwl_input_closure(INPUT(n, group, row), &options, closure, &report) == PWL_OK);
    CHECK(is_distance_row(n, 0, closure) && report.rank == n / 2 + 1 && report.fibers == 1);
    CHECK(report.certain || (!prove && report.error_bits >= 64));

    const pwl_rows *rows = ROWS(n, group, closure);
    CHECK(pwl_rows_cell(rows, (uint32_t)n - 1, 2, &value) == PWL_OK && value == 3);
    CHECK(pwl_rows_select(rows, LIST(5), 1, row) == PWL_OK && is_distance_row(n, 5, row));
    CHECK(pwl_rows_classes(rows, 1, 1, &edges) == PWL_OK && edges.valency == 2 && edges.size == 2 * n);
    CHECK(pwl_rows_intersection_number(rows, 1, 1, 2, &value) == PWL_OK && value == 1);
    CHECK(pwl_group_orbitals(group, NULL, row, &report) == PWL_OK);
    CHECK(generator_count == DIHEDRAL ? is_distance_row(n, 0, row) : report.rank == n);
    free(group), free(arcs), free(row), free(closure);
}

/* The complete graph has more arcs than 32 bits can count, and no whole matrix. */
static void test_beyond_whole_matrices(void) {
    enum { N = 70001 };
    uint32_t *group = new_cycle_group(N, CYCLIC), *row = new_values(N), out[1];
    pwl_rows_class arcs;
    bool answer;
    for (size_t v = 0; v < N; v++) row[v] = v > 0;
    const pwl_input *input = INPUT(N, group, row);
    CHECK(pwl_rows_classes(ROWS(N, group, row), 1, 1, &arcs) == PWL_OK);
    CHECK(arcs.size == (uint64_t)N * (N - 1));
    EXPECT_ALL(PWL_ORDER_TOO_LARGE,
               pwl_rows_expand(ROWS(N, group, row), NULL, out, NULL),
               pwl_rows_of_matrix(group, out, NULL, row, NULL),
               pwl_input_closure(INPUT(N, NULL, row), NULL, out, NULL),
               pwl_input_compare(input, input, NULL, out, NULL, NULL, NULL),
               pwl_isomorphism(input, input, false, NULL, &answer, NULL, NULL),
               pwl_automorphisms(input, NULL, out, &(size_t){0}, out, out, NULL));
    free(group), free(row);
}

/* The same answers from the whole matrix and, given a group, from two of its rows. */
static void test_questions(const uint32_t *group) {
    const pwl_rows *closure = ROWS(3, group, PATH_CLOSURE);
    const uint32_t expected[5][5] = {
        {0, 0, 0, 1, 2}, {1, 1, 1, 1, 1}, {0, 1, 4, 1, 2}, {0, 2, 3, 1, 2}, {1, 0, 2, 2, 2}};
    pwl_rows_class classes[5];
    pwl_intersection numbers[3];
    uint32_t out[9];
    size_t count;
    bool holds;
    CHECK(pwl_rows_expand(closure, NULL, out, NULL) == PWL_OK && same_matrix(3, out, PATH_CLOSURE));
    CHECK(pwl_rows_select(closure, LIST(2, 1, 2), 3, out) == PWL_OK && EQUALS(out, 3, 2, 0, 4, 1, 4, 3, 2, 0));
    CHECK(pwl_rows_diagonal(closure, out) == PWL_OK && EQUALS(out, 0, 1, 0));
    CHECK(pwl_rows_classes(closure, 0, 5, classes) == PWL_OK);
    for (int c = 0; c < 5; c++) {
        pwl_rows_class found = classes[c];
        CHECK(EQUALS(expected[c], found.row, found.column, found.transpose, found.valency, (uint32_t)found.size));
    }
    CHECK(pwl_rows_input_colors(closure, PATH, 5, out) == PWL_OK && EQUALS(out, 0, 0, 1, 0, 1));
    CHECK(pwl_rows_relation(closure, 2, 2, out) == PWL_OK && EQUALS(out, 0, 1, 2, 1));
    CHECK(pwl_rows_intersection_number(closure, 4, 2, 1, out) == PWL_OK && out[0] == 2);
    CHECK(pwl_rows_intersection_numbers(closure, 1, numbers, &count) == PWL_OK && count == 2);
    CHECK(numbers[1].a == 4 && numbers[1].b == 2 && numbers[1].count == 2);
    CHECK(pwl_rows_has_property(closure, PWL_HOMOGENEOUS, NULL, &holds, NULL) == PWL_OK && !holds);
}

static void test_primitivity(size_t n, bool is_prime) {
    uint32_t *group = new_cycle_group(n, DIHEDRAL), *row = new_values(n);
    bool holds;
    CHECK(pwl_group_orbitals(group, NULL, row, NULL) == PWL_OK);
    CHECK(pwl_rows_has_property(ROWS(n, group, row), PWL_PRIMITIVE, NULL, &holds, NULL) == PWL_OK);
    CHECK(holds == is_prime);
    free(group), free(row);
}

static int32_t sign_of(const pwl_rows *first, const pwl_rows *second) {
    int32_t sign;
    CHECK(pwl_rows_compare(first, second, NULL, &sign, NULL) == PWL_OK);
    return sign;
}

static void test_ordering(const uint32_t *flip) {
    CHECK(sign_of(ROWS(3, flip, PATH), ROWS(3, NULL, PATH)) == 0);
    CHECK(sign_of(ROWS(3, flip, PATH), ROWS(3, flip, PATH_CLOSURE)) == -1);
    CHECK(sign_of(ROWS(3, flip, PATH), ROWS(3, NULL, LIST(0, 1, 0, 1, 0, 1, 0, 0, 0))) == 1);
    CHECK(sign_of(ROWS(1, NULL, LIST(9)), ROWS(3, flip, PATH)) == -1);
}

/* With a pixel for each cell, two pixels agree just when their classes do. */
static void test_picture(const uint32_t *flip) {
    const int by_fiber[3] = {0, 2, 1};
    uint8_t (*pixels)[3] = malloc(27);
    uint32_t classes[9];
    size_t width;
    CHECK(pwl_rows_picture(ROWS(3, flip, PATH_CLOSURE), 3, *pixels, &width) == PWL_OK && width == 3);
    for (int a = 0; a < 9; a++) {
        classes[a] = PATH_CLOSURE[3 * by_fiber[a / 3] + by_fiber[a % 3]];
        for (int b = 0; b < a; b++) CHECK(!memcmp(pixels[a], pixels[b], 3) == (classes[a] == classes[b]));
    }
    CHECK(pwl_rows_picture(ROWS(3, flip, PATH_CLOSURE), 2, *pixels, &width) == PWL_OK && width <= 2);
    free(pixels);
}

static void test_representatives(const uint32_t *flip) {
    uint32_t out[6];
    pwl_input *input = INPUT(3, flip, LIST(1, 0, 1, 0, 1, 0));
    input->representatives = LIST(1, 2);
    input->representative_count = 2;
    CHECK(pwl_input_closure(input, NULL, out, NULL) == PWL_OK && EQUALS(out, 0, 2, 3, 4, 1, 4));
    CHECK(pwl_rows_of_matrix(flip, PATH, NULL, out, NULL) == PWL_OK && EQUALS(out, 0, 1, 0, 1, 0, 1));

    input->representatives = LIST(0, 2);
    CHECK(pwl_input_closure(input, NULL, out, NULL) == PWL_INVALID_ARGUMENT);
    input->representatives = LIST(1, 3);
    CHECK(pwl_input_closure(input, NULL, out, NULL) == PWL_INVALID_ARGUMENT);
    input->representative_count = 1;
    CHECK(pwl_input_closure(input, NULL, out, NULL) == PWL_INVALID_ARGUMENT);
}

/* One reflection fixes a vertex of the heptagon: (49 + 1) / 2 orbits on pairs. */
static void test_point_extension(void) {
    uint32_t *dihedral = new_cycle_group(7, DIHEDRAL), *cycle = new_cycle(7), rows[28], closure[28], marks[7];
    uint32_t *stabilizer = new_values(pwl_group_room(7, PWL_STABILIZER_GENERATORS));
    const pwl_layer layers[] = {{PWL_LAYER_MATRIX, rows, NULL, 0}, {PWL_LAYER_VERTICES, marks, NULL, 0}};
    pwl_report report = PWL_REPORT_INIT;
    pwl_group_facts facts;
    CHECK(pwl_point_colors(7, LIST(4, 1, 4), 3, marks) == PWL_OK && EQUALS(marks, 0, 2, 0, 0, 1, 0, 0));
    CHECK(pwl_point_colors(7, LIST(2), 1, marks) == PWL_OK);
    CHECK(pwl_stabilizer(dihedral, LIST(2), 1, NULL, stabilizer, NULL) == PWL_OK);
    CHECK(pwl_describe_group(stabilizer, &facts) == PWL_OK && EQUALS(facts.orbits, 0, 1, 2, 1, 0, 3, 3));
    CHECK(pwl_rows_of_matrix(stabilizer, cycle, NULL, rows, NULL) == PWL_OK);
    pwl_input input = {.graph = {7, layers, 2}, .group = stabilizer};
    CHECK(pwl_input_closure(&input, NULL, closure, &report) == PWL_OK && report.rank == 25);
    input.group = dihedral;
    CHECK(pwl_input_closure(&input, NULL, closure, NULL) == PWL_INVALID_ARGUMENT);
    CHECK(pwl_stabilizer(dihedral, LIST(2, 3), 2, NULL, stabilizer, &report) == PWL_OK && report.fibers == 7);
    free(dihedral), free(cycle), free(stabilizer);
}

/* Of the cycles from the pentagon on, only it is strongly regular. */
static void test_witness(size_t n) {
    uint32_t *group = new_cycle_group(n, DIHEDRAL), *cycle = new_cycle(n);
    pwl_input *input = INPUT(n, group, cycle);
    pwl_witness w;
    CHECK(pwl_input_witness(input, NULL, &w, NULL) == PWL_OK && w.kind == PWL_WITNESS_DIAGONAL);
    input->diagonal_apart = true;
    CHECK(pwl_input_witness(input, NULL, &w, NULL) == PWL_OK);
    CHECK(w.kind == (n == 5 ? PWL_WITNESS_NONE : PWL_WITNESS_COUNT));
    if (n != 5) {
        CHECK(cycle_distance(n, w.first[0], w.first[1]) + cycle_distance(n, w.second[0], w.second[1]) == 2 + 3);
        CHECK(w.counts[0] != w.counts[1]);
    }
    free(group), free(cycle);
}

static void test_fingerprint_and_comparison(void) {
    uint32_t *group = new_cycle_group(6, DIHEDRAL), *hexagon = new_cycle(6), canonical[36], row[6], verdict;
    const pwl_input *by_rows = INPUT(6, group, hexagon), *whole = INPUT(6, NULL, hexagon);
    const pwl_input *triangles = INPUT(6, group, LIST(0, 0, 1, 0, 1, 0));
    char prints[3][PWL_FINGERPRINT_SIZE];
    CHECK(pwl_fingerprint(&whole->graph, NULL, prints[0], canonical, NULL) == PWL_OK);
    CHECK(pwl_input_fingerprint(by_rows, NULL, prints[1], row, NULL) == PWL_OK);
    CHECK(pwl_input_fingerprint(triangles, NULL, prints[2], NULL, NULL) == PWL_OK);
    CHECK(!strcmp(prints[0], prints[1]) && strcmp(prints[0], prints[2]) && !memcmp(row, canonical, sizeof row));
    CHECK(pwl_input_compare(by_rows, whole, NULL, &verdict, NULL, canonical, NULL) == PWL_OK);
    CHECK(verdict != PWL_NOT_ISOMORPHIC && EQUALS(canonical, 0, 1, 2, 3));
    CHECK(pwl_input_compare(by_rows, triangles, NULL, &verdict, NULL, NULL, NULL) == PWL_OK);
    CHECK(verdict == PWL_NOT_ISOMORPHIC);
    free(group), free(hexagon);
}

static void test_null_pointers(const uint32_t *flip) {
    const pwl_rows *closure = ROWS(3, flip, PATH_CLOSURE);
    const pwl_input *input = INPUT(3, flip, PATH);
    uint32_t *out = new_values(pwl_group_room(3, PWL_STABILIZER_GENERATORS));
    EXPECT_ALL(PWL_NULL_POINTER,
               pwl_prepare_group(3, NULL, 1, NULL, out, NULL),
               pwl_prepare_group(3, FLIP, 1, NULL, NULL, NULL),
               pwl_stabilizer(NULL, LIST(0), 1, NULL, out, NULL),
               pwl_stabilizer(flip, NULL, 1, NULL, out, NULL),
               pwl_describe_group(flip, NULL),
               pwl_rows_of_matrix(flip, NULL, NULL, out, NULL),
               pwl_rows_of_arcs(flip, NULL, 1, 0, NULL, out, NULL),
               pwl_group_orbitals(flip, NULL, NULL, NULL),
               pwl_point_colors(3, LIST(0), 1, NULL),
               pwl_input_closure(NULL, NULL, out, NULL),
               pwl_input_closure(INPUT(3, flip, NULL), NULL, out, NULL),
               pwl_input_closure(input, NULL, NULL, NULL),
               pwl_input_witness(input, NULL, NULL, NULL),
               pwl_input_fingerprint(input, NULL, NULL, NULL, NULL),
               pwl_input_compare(input, NULL, NULL, out, NULL, NULL, NULL),
               pwl_rows_cell(NULL, 0, 0, out),
               pwl_rows_cell(ROWS(3, flip, NULL), 0, 0, out),
               pwl_rows_select(closure, NULL, 1, out),
               pwl_rows_diagonal(closure, NULL),
               pwl_rows_expand(closure, NULL, NULL, NULL),
               pwl_rows_compare(closure, closure, NULL, NULL, NULL),
               pwl_rows_picture(closure, 3, NULL, &(size_t){0}),
               pwl_rows_classes(closure, 0, 1, NULL),
               pwl_rows_input_colors(closure, NULL, 5, out),
               pwl_rows_relation(closure, 2, 2, NULL),
               pwl_rows_intersection_number(closure, 0, 0, 0, NULL),
               pwl_rows_intersection_numbers(closure, 0, NULL, &(size_t){0}),
               pwl_rows_has_property(closure, PWL_SYMMETRIC, NULL, NULL, NULL));
    free(out);
}

static void test_invalid_arguments(const uint32_t *flip) {
    const pwl_rows *closure = ROWS(3, flip, PATH_CLOSURE);
    const uint32_t no_group[64] = {0};
    uint32_t *out = new_values(pwl_group_room(3, PWL_STABILIZER_GENERATORS));
    pwl_report report = PWL_REPORT_INIT;
    EXPECT_ALL(PWL_INVALID_ARGUMENT,
               pwl_prepare_group(3, LIST(0, 1, 3), 1, NULL, out, NULL),
               pwl_describe_group(no_group, &(pwl_group_facts){0}),
               pwl_stabilizer(flip, LIST(3), 1, NULL, out, NULL),
               pwl_stabilizer(flip, NULL, 0, NULL, out, NULL),
               pwl_rows_of_matrix(flip, LIST(0, 1, 0, 0, 0, 1, 0, 0, 0), NULL, out, NULL),
               pwl_rows_of_arcs(flip, LIST(0, 1, 1), 1, 0, NULL, out, NULL),
               pwl_rows_of_arcs(flip, LIST(1, 3, 1), 1, 0, NULL, out, NULL),
               pwl_rows_of_arcs(flip, LIST(1, 1, 1, 1, 1, 2), 2, 0, NULL, out, NULL),
               pwl_point_colors(3, LIST(3), 1, out),
               pwl_input_closure(INPUT(2, flip, PATH), NULL, out, NULL),
               pwl_input_closure(INPUT(3, flip, LIST(0, 1, 0, 1, 0, 2)), NULL, out, NULL),
               pwl_rows_cell(closure, 0, 3, out),
               pwl_rows_select(closure, LIST(0, 3), 2, out),
               pwl_rows_select(closure, LIST(0), SIZE_MAX, out),
               pwl_rows_diagonal(ROWS(4, flip, PATH), out),
               pwl_rows_picture(closure, SIZE_MAX, (uint8_t *)out, &(size_t){0}),
               pwl_rows_classes(closure, 5, 1, &(pwl_rows_class){0}),
               pwl_rows_input_colors(closure, PATH, 4, out),
               pwl_rows_relation(closure, 2, 1, out),
               pwl_rows_intersection_number(closure, 0, 0, 5, out),
               pwl_rows_intersection_numbers(closure, 5, (void *)out, &(size_t){0}),
               pwl_rows_has_property(closure, 99, NULL, &(bool){0}, NULL));
    CHECK(pwl_prepare_group(3, LIST(2, 1, 0, 0, 1, 1), 2, NULL, out, &report) == PWL_INVALID_ARGUMENT);
    CHECK(strstr(report.message, "generator 1") && strstr(report.message, "vertex 2"));
    CHECK(pwl_group_room(PWL_MAX_DEGREE + 1, 1) == 0 && pwl_group_room(3, SIZE_MAX) == 0);
    CHECK(pwl_prepare_group(SIZE_MAX, FLIP, 1, NULL, out, NULL) == PWL_ORDER_TOO_LARGE);
    free(out);
}

int main(void) {
    uint32_t *flip = new_group(3, FLIP, 1);
    CHECK(pwl_available_memory() > 0);
    test_preparing();
    test_smallest_groups();
    test_cycle_by_rows(9, CYCLIC, false);
    test_cycle_by_rows(300, CYCLIC, true);
    test_cycle_by_rows(PWL_MAX_ORDER + 2, DIHEDRAL, false);
    test_beyond_whole_matrices();
    test_questions(NULL);
    test_questions(flip);
    test_primitivity(101, true);
    test_primitivity(91, false);
    test_ordering(flip);
    test_picture(flip);
    test_representatives(flip);
    test_point_extension();
    test_witness(5);
    test_witness(6);
    test_fingerprint_and_comparison();
    test_null_pointers(flip);
    test_invalid_arguments(flip);
    free(flip);
    return 0;
}
