/* The calls on lines of nauty's formats. "Dhc" is the pentagon, and "DUW" the pentagram. */

#include "calls.h"

static pwl_status decode(struct work *w) {
    size_t order;
    EXPECT(pwl_decode_line("Dhc", 3, &order, w->out, 25, NULL), order == 5 && EQUALS(w->out, 0, 1, 0, 0, 1));
}

static pwl_status fingerprints(struct work *w) {
    const char text[] = "Dhc\n:Fa@x^\nDUW\n";
    char found[3][PWL_FINGERPRINT_SIZE];
    size_t count;
    EXPECT(pwl_fingerprint_lines(text, strlen(text), 1, 2, &w->options, *found, NULL, 3, &count, NULL),
           count == 3 && strcmp(found[0], found[1]) && !strcmp(found[0], found[2]));
}

const struct call line_calls[] = {
    {"decode a line", decode, 100},
    {"fingerprints of lines", fingerprints, 100},
    {NULL, NULL, 0},
};
