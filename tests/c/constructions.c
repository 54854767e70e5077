/* Constructions, fusions and closed subsets, against their definitions. */

#include "inputs.h"

/* Numbers labels below 256 as a closure's classes are numbered. */
static void number_as_closure(size_t n, uint32_t *labels) {
    uint32_t successors[256] = {0}, rank = 0;
    for (size_t v = 0; v < n; v++) {
        if (!successors[labels[v * n + v]]) successors[labels[v * n + v]] = ++rank;
    }
    for (size_t cell = 0; cell < n * n; cell++) {
        if (!successors[labels[cell]]) successors[labels[cell]] = ++rank;
        labels[cell] = successors[labels[cell]] - 1;
    }
}

/* It must give the classes of `labels`, both whole and by the rows of its group. */
static void expect_built(pwl_construction construction, size_t n, uint32_t *labels) {
    uint32_t *whole = new_values(n * n), *rows = new_values(n * n);
    size_t order, count;
    number_as_closure(n, labels);
    CHECK(pwl_construct(&construction, NULL, NULL, whole, NULL) == PWL_OK && same_matrix(n, whole, labels));

    CHECK(pwl_construction_group(&construction, NULL, &order, &count, NULL, NULL) == PWL_OK && order == n);
    uint32_t *generators = new_values(count * n);
    CHECK(pwl_construction_group(&construction, NULL, &order, &count, generators, NULL) == PWL_OK);
    for (size_t g = 0; g < count; g++) CHECK(is_isomorphism(n, labels, labels, generators + g * n));
    uint32_t *group = new_group(n, generators, count);
    CHECK(pwl_construct(&construction, group, NULL, rows, NULL) == PWL_OK);
    CHECK(pwl_rows_expand(ROWS(n, group, rows), NULL, whole, NULL) == PWL_OK && same_matrix(n, whole, labels));
    free(whole), free(rows), free(generators), free(group);
}

static void test_one_operand(const pwl_rows *path, const pwl_rows *decagon) {
    uint32_t *pentagon = new_cycle_closure(5), renamed[9];
    const uint32_t names[3] = {1, 2, 0};
    for (int cell = 0; cell < 9; cell++) renamed[3 * names[cell / 3] + names[cell % 3]] = PATH_CLOSURE[cell];
    expect_built((pwl_construction){PWL_RELABELING, path, NULL, names, 3}, 3, renamed);
    expect_built((pwl_construction){PWL_RESTRICTION, path, NULL, LIST(2, 0), 2}, 2, (uint32_t[]){0, 1, 1, 0});
    expect_built((pwl_construction){PWL_RESTRICTION, decagon, NULL, LIST(1, 3, 5, 7, 9), 5}, 5, pentagon);
    expect_built((pwl_construction){PWL_QUOTIENT, decagon, NULL, LIST(0, 5), 2}, 5, pentagon);
    free(pentagon);
}

static void test_tensor_product(const pwl_rows *path, const pwl_rows *decagon) {
    uint32_t labels[30 * 30];
    for (size_t cell = 0; cell < COUNT(labels); cell++) {
        size_t u = cell / 30, v = cell % 30;
        labels[cell] = 10 * PATH_CLOSURE[u / 10 * 3 + v / 10] + cycle_distance(10, u % 10, v % 10);
    }
    expect_built((pwl_construction){PWL_TENSOR_PRODUCT, path, decagon, NULL, 0}, 30, labels);
}

static void test_wreath_product(const pwl_rows *decagon) {
    uint32_t labels[20 * 20];
    for (size_t cell = 0; cell < COUNT(labels); cell++) {
        size_t u = cell / 20, v = cell % 20;
        labels[cell] = u / 2 == v / 2 ? u != v : 1 + cycle_distance(10, u / 2, v / 2);
    }
    const pwl_rows *edge = ROWS(2, NULL, LIST(0, 1, 1, 0));
    expect_built((pwl_construction){PWL_WREATH_PRODUCT, edge, decagon, NULL, 0}, 20, labels);
}

static bool refines(const pwl_rows *fine, const pwl_rows *coarse) {
    bool holds;
    CHECK(pwl_rows_refines(fine, coarse, NULL, &holds, NULL) == PWL_OK);
    return holds;
}

/* In Z7 the squares make Paley's tournament, and 1 and -1 the heptagon. */
static void test_fusions(void) {
    uint32_t *rotations = new_cycle_group(7, CYCLIC), *distances = new_cycle_closure(7), *row = new_values(7);
    const pwl_rows *thin = ROWS(7, rotations, LIST(0, 1, 2, 3, 4, 5, 6)), *fused = ROWS(7, rotations, row);
    CHECK(pwl_rows_fusion(thin, LIST(0, 1, 0, 0, 0, 0, 1), 7, NULL, row, NULL) == PWL_OK && is_distance_row(7, 0, row));
    CHECK(pwl_rows_fusion(thin, LIST(0, 9, 9, 0, 9, 0, 0), 7, NULL, row, NULL) == PWL_OK);
    CHECK(EQUALS(row, 0, 1, 1, 2, 1, 2, 2));
    CHECK(refines(thin, fused) && refines(fused, fused) && !refines(fused, thin));
    CHECK(refines(thin, ROWS(7, NULL, distances)) && !refines(ROWS(7, NULL, distances), fused));
    free(rotations), free(distances), free(row);
}

/* The closed subsets of a cycle are the subgroups of its rotations. */
static void test_closed_subsets(const pwl_rows *decagon) {
    uint32_t *subset = new_values(6), *blocks = new_values(10);
    size_t size;
    CHECK(pwl_rows_closed_subset(decagon, LIST(4), 1, NULL, subset, &size, NULL) == PWL_OK);
    CHECK(size == 3 && EQUALS(subset, 0, 2, 4));
    CHECK(pwl_rows_closed_subset(decagon, LIST(5, 2), 2, NULL, subset, &size, NULL) == PWL_OK && size == 6);
    CHECK(pwl_rows_closed_subset(decagon, NULL, 0, NULL, subset, &size, NULL) == PWL_OK && size == 1);
    CHECK(pwl_rows_blocks(decagon, LIST(5), 1, NULL, blocks, NULL) == PWL_OK);
    CHECK(EQUALS(blocks, 0, 1, 2, 3, 4, 0, 1, 2, 3, 4));
    free(subset), free(blocks);
}

static pwl_status construct(uint32_t kind, const pwl_rows *first, const uint32_t *list, size_t count) {
    uint32_t out[100];
    return pwl_construct(&(pwl_construction){kind, first, NULL, list, count}, NULL, NULL, out, NULL);
}

static void test_bad_arguments(const pwl_rows *path, const pwl_rows *decagon) {
    const pwl_construction square = {PWL_TENSOR_PRODUCT, path, path, NULL, 0};
    uint32_t out[100], *other_degree = new_cycle_group(5, CYCLIC);
    size_t size;
    bool holds;
    EXPECT_ALL(PWL_NULL_POINTER,
               pwl_construct(NULL, NULL, NULL, out, NULL),
               pwl_construct(&square, NULL, NULL, NULL, NULL),
               construct(PWL_RELABELING, NULL, FLIP, 3),
               construct(PWL_RELABELING, path, NULL, 3),
               construct(PWL_TENSOR_PRODUCT, path, NULL, 0),
               pwl_construction_group(&square, NULL, NULL, &size, NULL, NULL),
               pwl_rows_fusion(path, NULL, 5, NULL, out, NULL),
               pwl_rows_refines(path, NULL, NULL, &holds, NULL),
               pwl_rows_closed_subset(decagon, LIST(5), 1, NULL, NULL, &size, NULL),
               pwl_rows_blocks(decagon, LIST(5), 1, NULL, NULL, NULL));
    EXPECT_ALL(PWL_INVALID_ARGUMENT,
               construct(99, path, NULL, 0),
               construct(PWL_RELABELING, path, LIST(0, 1), 2),
               construct(PWL_RELABELING, path, LIST(0, 1, 1), 3),
               construct(PWL_RESTRICTION, path, LIST(3), 1),
               construct(PWL_RESTRICTION, decagon, LIST(0, 1, 2), 3),
               construct(PWL_QUOTIENT, decagon, LIST(0, 2), 2),
               pwl_construct(&square, other_degree, NULL, out, NULL),
               pwl_rows_fusion(path, LIST(0, 0, 1), 3, NULL, out, NULL),
               pwl_rows_refines(path, decagon, NULL, &holds, NULL),
               pwl_rows_closed_subset(decagon, LIST(6), 1, NULL, out, &size, NULL),
               pwl_rows_blocks(decagon, LIST(2), 1, NULL, out, NULL));
    free(other_degree);
}

static void test_with(const uint32_t *path_group, const uint32_t *decagon_group) {
    uint32_t *distances = new_cycle_closure(10);
    const pwl_rows *path = ROWS(3, path_group, PATH_CLOSURE), *decagon = ROWS(10, decagon_group, distances);
    test_one_operand(path, decagon);
    test_tensor_product(path, decagon);
    test_wreath_product(decagon);
    test_closed_subsets(decagon);
    test_bad_arguments(path, decagon);
    free(distances);
}

int main(void) {
    uint32_t *flip = new_group(3, FLIP, 1), *dihedral = new_cycle_group(10, DIHEDRAL);
    test_with(NULL, NULL);
    test_with(NULL, dihedral);
    test_with(flip, dihedral);
    test_fusions();
    free(flip), free(dihedral);
    return 0;
}
