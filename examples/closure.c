/* The closure of the path 0-1-2. Build it with: cc closure.c $(pkg-config --cflags --libs pwl) */

#include <inttypes.h>
#include <stdio.h>

#include <pwl.h>

int main(void) {
    enum { N = 3 };
    uint32_t colors[N * N] = {0, 1, 0, 1, 0, 1, 0, 1, 0};
    pwl_report report = PWL_REPORT_INIT;

    if (pwl_closure(N, colors, NULL, colors, &report) != PWL_OK) {
        fprintf(stderr, "%s\n", report.message);
        return 1;
    }
    printf("rank %" PRIu64 ", fibres %" PRIu32 "\n", report.rank, report.fibers);
    for (int cell = 0; cell < N * N; cell++) {
        printf("%" PRIu32 "%c", colors[cell], cell % N == N - 1 ? '\n' : ' ');
    }
    return 0;
}
