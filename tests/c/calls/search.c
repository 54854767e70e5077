/* The calls that search. */

#include "calls.h"

/* Steps of 2 also go once round a cycle of odd order. */
static pwl_status isomorphism_with(struct work *w, bool permute_colors) {
    uint32_t images[LARGEST_ORDER];
    bool isomorphic;
    for (size_t cell = 0; cell < w->n * w->n; cell++) w->out[cell] = w->closure[cell] == 2;
    EXPECT(pwl_isomorphism(INPUT(w->n, NULL, w->cycle), INPUT(w->n, NULL, w->out), permute_colors, &w->options,
                           &isomorphic, images, NULL),
           isomorphic && is_isomorphism(w->n, w->cycle, w->out, images));
}

static pwl_status isomorphism(struct work *w) { return isomorphism_with(w, false); }

static pwl_status permuting_colors(struct work *w) { return isomorphism_with(w, true); }

static pwl_status no_isomorphism(struct work *w) {
    uint32_t rook[256], shrikhande[256];
    bool isomorphic;
    write_srg(ROOK, rook);
    write_srg(SHRIKHANDE, shrikhande);
    EXPECT(pwl_isomorphism(INPUT(16, NULL, rook), INPUT(16, NULL, shrikhande), false, &w->options, &isomorphic,
                           NULL, NULL),
           !isomorphic);
}

static pwl_status automorphisms_with(struct work *w, const uint32_t *group) {
    uint32_t factors[LARGEST_ORDER], orbits[LARGEST_ORDER];
    size_t count;
    EXPECT(pwl_automorphisms(INPUT(w->n, group, w->cycle), &w->options, w->out, &count, factors, orbits, NULL),
           factors[0] * factors[1] == 2 * w->n && factors[2] == 1 && orbits[w->n - 1] == 0);
}

static pwl_status automorphisms(struct work *w) { return automorphisms_with(w, NULL); }

static pwl_status more_automorphisms(struct work *w) {
    TRY(prepare_cycle_group(w, CYCLIC));
    return automorphisms_with(w, prepared_group);
}

static pwl_status schurian(struct work *w) {
    bool holds;
    EXPECT(pwl_rows_is_schurian(ROWS(w->n, NULL, w->closure), &w->options, &holds, NULL, NULL), holds);
}

const struct call search_calls[] = {
    {"isomorphism", isomorphism, 0},
    {"isomorphism that permutes colours", permuting_colors, 100},
    {"no isomorphism", no_isomorphism, 100},
    {"automorphisms", automorphisms, 0},
    {"automorphisms beyond a group", more_automorphisms, 100},
    {"Schurian", schurian, 100},
    {NULL, NULL, 0},
};
