/* Lines of graph6, sparse6 and digraph6. The examples are those of nauty's description of them. */

#include "inputs.h"

typedef char fingerprint[PWL_FINGERPRINT_SIZE];

/* A copy without a final NUL, so that Valgrind sees a read past the end. */
static char *unterminated(const char *text) {
    char *copy = malloc(strlen(text));
    CHECK(copy);
    return memcpy(copy, text, strlen(text));
}

/* The line must hold these `count` arcs, or edges, and no others. */
static void test_decoding(const char *text, size_t n, bool directed, const uint32_t *ends, size_t count) {
    uint32_t *expected = new_matrix(n), *matrix = new_values(n * n);
    char *line = unterminated(text);
    size_t order = 0;
    for (const uint32_t *end = ends; end < ends + 2 * count; end += 2) {
        expected[end[0] * n + end[1]] = 1;
        if (!directed) expected[end[1] * n + end[0]] = 1;
    }
    CHECK(pwl_decode_line(line, strlen(text), &order, NULL, 0, NULL) == PWL_OK && order == n);
    CHECK(pwl_decode_line(line, strlen(text), &order, matrix, n * n - 1, NULL) == PWL_INVALID_ARGUMENT);
    CHECK(pwl_decode_line(line, strlen(text), &order, matrix, n * n, NULL) == PWL_OK);
    CHECK(same_matrix(n, matrix, expected));
    free(expected), free(matrix), free(line);
}

/* The pentagon, the path on five vertices, and the pentagram. */
static const char BATCH[] = ">>graph6<<Dhc\r\n\nDQc\nDUW";

static void test_fingerprints(void) {
    uint32_t *pentagon = new_cycle(5);
    char *text = unterminated(BATCH);
    fingerprint found[3], expected;
    uint64_t lines[3];
    size_t count;
    CHECK(pwl_fingerprint(&INPUT(5, NULL, pentagon)->graph, NULL, expected, NULL, NULL) == PWL_OK);
    CHECK(pwl_fingerprint_lines(text, strlen(BATCH), 10, 2, NULL, *found, lines, 3, &count, NULL) == PWL_OK);
    CHECK(count == 3 && lines[0] == 10 && lines[1] == 12 && lines[2] == 13);
    CHECK(!strcmp(found[0], expected) && strcmp(found[1], expected) && !memcmp(found[0], found[2], sizeof *found));
    CHECK(pwl_fingerprint_lines(NULL, 0, 1, 2, NULL, NULL, NULL, 0, &count, NULL) == PWL_OK && count == 0);
    free(pentagon), free(text);
}

static void test_a_failure_keeps_what_came_before(void) {
    pwl_report report = PWL_REPORT_INIT;
    fingerprint found[2];
    size_t count;
    CHECK(pwl_fingerprint_lines("Dhc\nDh\n", 7, 1, 2, NULL, *found, NULL, 2, &count, &report) == PWL_INVALID_ARGUMENT);
    CHECK(count == 1 && !strncmp(report.message, "line 2: ", 8));
    CHECK(pwl_fingerprint_lines(BATCH, strlen(BATCH), 1, 2, NULL, *found, NULL, 2, &count, NULL) ==
          PWL_INVALID_ARGUMENT);
    CHECK(count == 2);
}

static void test_bad_arguments(void) {
    uint32_t matrix[25];
    fingerprint found;
    size_t count;
    EXPECT_ALL(PWL_NULL_POINTER,
               pwl_decode_line(NULL, 3, &count, NULL, 0, NULL),
               pwl_decode_line("Dhc", 3, NULL, NULL, 0, NULL),
               pwl_fingerprint_lines(NULL, 3, 1, 2, NULL, found, NULL, 1, &count, NULL),
               pwl_fingerprint_lines("Dhc", 3, 1, 2, NULL, NULL, NULL, 1, &count, NULL),
               pwl_fingerprint_lines("Dhc", 3, 1, 2, NULL, found, NULL, 1, NULL, NULL));
    EXPECT_ALL(PWL_INVALID_ARGUMENT,
               pwl_decode_line("", 0, &count, matrix, 25, NULL),
               pwl_decode_line("Dhc", 2, &count, matrix, 25, NULL),
               pwl_decode_line("Dhcc", 4, &count, matrix, 25, NULL),
               pwl_decode_line("D\377c", 3, &count, matrix, 25, NULL),
               pwl_decode_line(";oN", 3, &count, matrix, 25, NULL),
               pwl_fingerprint_lines(";oN", 3, 1, 2, NULL, found, NULL, 1, &count, NULL));
    CHECK(pwl_fingerprint_lines("Dhc", 3, 1, 0, NULL, found, NULL, 1, &count, NULL) == PWL_INVALID_OPTION);
}

int main(void) {
    test_decoding("DQc", 5, false, LIST(0, 2, 0, 4, 1, 3, 3, 4), 4);
    test_decoding(">>sparse6<<:Fa@x^\n", 7, false, LIST(0, 1, 0, 2, 1, 2, 5, 6), 4);
    test_decoding("&DI?AO?\r\n", 5, true, LIST(0, 2, 0, 4, 3, 1, 3, 4), 4);
    test_fingerprints();
    test_a_failure_keeps_what_came_before();
    test_bad_arguments();
    return 0;
}
