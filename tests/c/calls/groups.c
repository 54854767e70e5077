/* The calls on groups and rows. The cycle's groups are transitive, so a matrix's first row is all
 * of its rows. */

#include "calls.h"

enum { ROOM = 200 * LARGEST_ORDER };

uint32_t prepared_group[ROOM];
static uint32_t *const group = prepared_group;

pwl_status prepare_cycle_group(struct work *w, size_t generator_count) {
    uint32_t generators[2 * LARGEST_ORDER];
    write_dihedral(w->n, generators);
    CHECK(pwl_group_room(w->n, PWL_STABILIZER_GENERATORS) <= ROOM);
    return pwl_prepare_group(w->n, generators, generator_count, &w->options, group, NULL);
}

static pwl_status stabilizer(struct work *w) {
    static uint32_t fixing[ROOM];
    TRY(prepare_cycle_group(w, DIHEDRAL));
    EXPECT(pwl_stabilizer(group, LIST(3), 1, &w->options, fixing, &report), report.fibers == w->n / 2 + 1);
}

static pwl_status rows_of_matrix(struct work *w) {
    TRY(prepare_cycle_group(w, DIHEDRAL));
    EXPECT(pwl_rows_of_matrix(group, w->closure, &w->options, w->out, NULL), is_distance_row(w->n, 0, w->out));
}

static pwl_status rows_of_arcs(struct work *w) {
    for (uint32_t u = 0; u < w->n; u++) memcpy(w->random + 3 * u, LIST(u, (u + 1) % w->n, 5), 3 * sizeof u);
    TRY(prepare_cycle_group(w, CYCLIC));
    EXPECT(pwl_rows_of_arcs(group, w->random, w->n, 8, &w->options, w->out, NULL), EQUALS(w->out, 8, 5, 8));
}

static pwl_status orbitals(struct work *w) {
    TRY(prepare_cycle_group(w, DIHEDRAL));
    EXPECT(pwl_group_orbitals(group, &w->options, w->out, NULL), is_distance_row(w->n, 0, w->out));
}

static pwl_status closure_with(struct work *w, size_t generator_count) {
    TRY(prepare_cycle_group(w, generator_count));
    EXPECT(pwl_input_closure(INPUT(w->n, group, w->cycle), &w->options, w->out, NULL),
           is_distance_row(w->n, 0, w->out));
}

static pwl_status closure_as_orbitals(struct work *w) { return closure_with(w, DIHEDRAL); }

static pwl_status closure_above_orbitals(struct work *w) { return closure_with(w, CYCLIC); }

static pwl_status proved(struct work *w) {
    w->options.prove = true;
    return closure_with(w, CYCLIC);
}

static pwl_status without_group(struct work *w) {
    EXPECT(pwl_input_closure(INPUT(w->n, NULL, w->cycle), &w->options, w->out, NULL),
           is_cycle_closure(w->n, w->out));
}

static pwl_status find_witness(struct work *w) {
    pwl_input *input = INPUT(w->n, group, w->cycle);
    pwl_witness witness;
    input->diagonal_apart = true;
    TRY(prepare_cycle_group(w, CYCLIC));
    EXPECT(pwl_input_witness(input, &w->options, &witness, NULL),
           witness.kind == PWL_WITNESS_COUNT && witness.counts[0] != witness.counts[1]);
}

static pwl_status fingerprint(struct work *w) {
    char text[PWL_FINGERPRINT_SIZE];
    TRY(prepare_cycle_group(w, CYCLIC));
    EXPECT(pwl_input_fingerprint(INPUT(w->n, group, w->cycle), &w->options, text, w->out, &report),
           report.rank == w->n / 2 + 1 && w->out[2] != w->out[3] && w->out[2] == w->out[w->n - 2]);
}

static pwl_status compare(struct work *w) {
    uint32_t verdict;
    TRY(prepare_cycle_group(w, DIHEDRAL));
    EXPECT(pwl_input_compare(INPUT(w->n, group, w->cycle), INPUT(w->n, NULL, w->cycle), &w->options, &verdict,
                             NULL, NULL, NULL),
           verdict != PWL_NOT_ISOMORPHIC);
}

static pwl_status expand(struct work *w) {
    TRY(prepare_cycle_group(w, DIHEDRAL));
    EXPECT(pwl_rows_expand(ROWS(w->n, group, w->closure), &w->options, w->out, NULL),
           is_cycle_closure(w->n, w->out));
}

static pwl_status order(struct work *w) {
    int32_t sign;
    TRY(prepare_cycle_group(w, DIHEDRAL));
    EXPECT(pwl_rows_compare(ROWS(w->n, group, w->closure), ROWS(w->n, NULL, w->closure), &w->options, &sign, NULL),
           sign == 0);
}

static pwl_status read_cells(struct work *w) {
    const pwl_rows *closure = ROWS(w->n, group, w->closure);
    size_t width;
    TRY(prepare_cycle_group(w, DIHEDRAL));
    TRY(pwl_rows_cell(closure, 3, 8, w->out));
    CHECK(w->out[0] == 5);
    TRY(pwl_rows_diagonal(closure, w->out));
    CHECK(EQUALS(w->out, 0, 0, 0));
    TRY(pwl_rows_picture(closure, w->n, (uint8_t *)w->out, &width));
    CHECK(width == w->n);
    EXPECT(pwl_rows_select(closure, LIST(7), 1, w->out), is_distance_row(w->n, 7, w->out));
}

static pwl_status questions(struct work *w) {
    const pwl_rows *closure = ROWS(w->n, group, w->closure);
    pwl_rows_class classes[3];
    size_t count;
    TRY(prepare_cycle_group(w, DIHEDRAL));
    TRY(pwl_rows_classes(closure, 0, 3, classes));
    CHECK(classes[2].size == 2 * w->n);
    TRY(pwl_rows_input_colors(closure, w->cycle, w->n / 2 + 1, w->out));
    CHECK(EQUALS(w->out, 0, 1, 0));
    TRY(pwl_rows_relation(closure, 2, 2 * w->n, w->out));
    CHECK(w->out[3] == w->n - 2);
    TRY(pwl_rows_intersection_number(closure, 1, 1, 0, w->out));
    CHECK(w->out[0] == 2);
    EXPECT(pwl_rows_intersection_numbers(closure, 0, (void *)w->out, &count), count == w->n / 2 + 1);
}

/* The directed cycle's scheme is the cyclic group's, whose order is a prime. */
static pwl_status properties(struct work *w) {
    const pwl_rows *closure = ROWS(w->n, group, w->out);
    bool holds;
    for (uint32_t v = 0; v < w->n; v++) w->out[v] = v;
    TRY(prepare_cycle_group(w, CYCLIC));
    TRY(pwl_rows_has_property(closure, PWL_COMMUTATIVE, &w->options, &holds, NULL));
    CHECK(holds);
    EXPECT(pwl_rows_has_property(closure, PWL_PRIMITIVE, &w->options, &holds, NULL), holds);
}

const struct call group_calls[] = {
    {"stabilizer", stabilizer, 0},
    {"rows of a matrix", rows_of_matrix, 0},
    {"rows of arcs", rows_of_arcs, 100},
    {"orbitals by rows", orbitals, 0},
    {"closure that is the orbitals", closure_as_orbitals, 0},
    {"closure above the orbitals", closure_above_orbitals, 0},
    {"prove by rows", proved, 0},
    {"input without a group", without_group, 100},
    {"witness by rows", find_witness, 0},
    {"fingerprint by rows", fingerprint, 0},
    {"compare by rows", compare, 100},
    {"expand", expand, 0},
    {"order of matrices", order, 100},
    {"cells by rows", read_cells, 100},
    {"questions by rows", questions, 100},
    {"properties by rows", properties, 100},
    {NULL, NULL, 0},
};
