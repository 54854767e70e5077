/* Intersection matrices and arrays, against plain counting and answers from theory. */

#include "inputs.h"

enum { PATH_RANK = 5 };

static uint32_t path_number(uint32_t a, uint32_t b, uint32_t c) {
    size_t cell = 0;
    uint32_t count = 0;
    while (PATH_CLOSURE[cell] != c) cell++;
    for (size_t w = 0; w < 3; w++) {
        count += PATH_CLOSURE[cell / 3 * 3 + w] == a && PATH_CLOSURE[3 * w + cell % 3] == b;
    }
    return count;
}

/* The path's algebra is not commutative, so a transposed answer is a wrong one. */
static void test_intersection_matrices(const pwl_rows *closure) {
    for (uint32_t a = 0; a < PATH_RANK; a++) {
        size_t count, seen = 0;
        CHECK(pwl_rows_intersection_matrix(closure, a, NULL, NULL, 0, &count, NULL) == PWL_OK);
        pwl_matrix_entry *entries = malloc(count * sizeof *entries);
        CHECK(pwl_rows_intersection_matrix(closure, a, NULL, entries, count, &count, NULL) == PWL_OK);
        for (uint32_t entry = 0; entry < PATH_RANK * PATH_RANK; entry++) {
            uint32_t c = entry / PATH_RANK, b = entry % PATH_RANK, number = path_number(a, b, c);
            if (!number) continue;
            CHECK(seen < count && entries[seen].b == b && entries[seen].c == c && entries[seen].count == number);
            seen++;
        }
        CHECK(seen == count);
        free(entries);
    }
}

static void test_left_multiplication(const pwl_rows *closure) {
    const double elements[2][PATH_RANK] = {{1, 10, 100, 1000, 10000}, {0.5, 0, -2, 0, 0.25}};
    double (*matrices)[PATH_RANK * PATH_RANK] = malloc(2 * sizeof *matrices);
    CHECK(pwl_rows_left_multiplication(closure, *elements, 2, NULL, *matrices, NULL) == PWL_OK);
    for (int x = 0; x < 2; x++) {
        for (uint32_t entry = 0; entry < PATH_RANK * PATH_RANK; entry++) {
            uint32_t c = entry / PATH_RANK, b = entry % PATH_RANK;
            double sum = 0;
            for (uint32_t a = 0; a < PATH_RANK; a++) sum += elements[x][a] * path_number(a, b, c);
            CHECK(matrices[x][entry] == sum);
        }
    }
    free(matrices);
}

/* The diameter, or 0 if the graph is not distance-regular. */
static size_t diameter_of(const pwl_rows *closure, const uint32_t *classes, size_t count, uint32_t *array) {
    size_t diameter;
    bool regular;
    CHECK(pwl_rows_intersection_array(closure, classes, count, NULL, &regular, &diameter, array, NULL) == PWL_OK);
    return regular ? diameter : 0;
}

static void test_intersection_arrays(const uint32_t *group) {
    uint32_t *distances = new_cycle_closure(8), *array = new_values(2 * 5);
    const pwl_rows *octagon = ROWS(8, group, distances);
    CHECK(diameter_of(octagon, LIST(1), 1, array) == 4 && EQUALS(array, 2, 1, 1, 1, 1, 1, 1, 2));
    /* K(4,4) */
    CHECK(diameter_of(octagon, LIST(3, 1), 2, array) == 2 && EQUALS(array, 4, 3, 1, 4));
    /* Two squares; the Moebius ladder; loops; a path. */
    CHECK(!diameter_of(octagon, LIST(2), 1, array) && !diameter_of(octagon, LIST(1, 4), 2, array));
    CHECK(!diameter_of(octagon, LIST(0, 1), 2, array));
    CHECK(!diameter_of(ROWS(3, NULL, PATH_CLOSURE), LIST(2, 4), 2, array));
    free(distances), free(array);
}

static void test_bad_arguments(const pwl_rows *closure) {
    double element[PATH_RANK] = {0}, matrix[PATH_RANK * PATH_RANK];
    uint32_t array[6];
    size_t count;
    bool regular;
    EXPECT_ALL(PWL_NULL_POINTER,
               pwl_rows_intersection_matrix(NULL, 0, NULL, NULL, 0, &count, NULL),
               pwl_rows_intersection_matrix(closure, 0, NULL, NULL, 1, &count, NULL),
               pwl_rows_intersection_matrix(closure, 0, NULL, NULL, 0, NULL, NULL),
               pwl_rows_left_multiplication(closure, NULL, 1, NULL, matrix, NULL),
               pwl_rows_left_multiplication(closure, element, 1, NULL, NULL, NULL),
               pwl_rows_intersection_array(closure, NULL, 1, NULL, &regular, &count, array, NULL),
               pwl_rows_intersection_array(closure, LIST(2), 1, NULL, NULL, &count, array, NULL));
    EXPECT_ALL(PWL_INVALID_ARGUMENT,
               pwl_rows_intersection_matrix(closure, PATH_RANK, NULL, NULL, 0, &count, NULL),
               pwl_rows_left_multiplication(closure, element, SIZE_MAX, NULL, matrix, NULL),
               pwl_rows_intersection_array(closure, LIST(PATH_RANK), 1, NULL, &regular, &count, array, NULL));
}

int main(void) {
    uint32_t *flip = new_group(3, FLIP, 1), *rotations = new_cycle_group(8, CYCLIC);
    test_intersection_matrices(ROWS(3, NULL, PATH_CLOSURE));
    test_intersection_matrices(ROWS(3, flip, PATH_CLOSURE));
    test_left_multiplication(ROWS(3, NULL, PATH_CLOSURE));
    test_left_multiplication(ROWS(3, flip, PATH_CLOSURE));
    test_intersection_arrays(NULL);
    test_intersection_arrays(rotations);
    test_bad_arguments(ROWS(3, flip, PATH_CLOSURE));
    free(flip), free(rotations);
    return 0;
}
