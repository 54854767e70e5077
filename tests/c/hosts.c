/* What a host does to the library: callbacks, cancelling, threads, fork, and many calls. */

#define _GNU_SOURCE
#include <dirent.h>
#include <malloc.h>
#include <pthread.h>

#include "check.h"

/* Large enough for threads to start. */
enum { LARGE = 400 };

static int thread_count(void) {
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    CHECK(tasks);
    for (struct dirent *entry; (entry = readdir(tasks));) count += entry->d_name[0] != '.';
    closedir(tasks);
    return count;
}

/* The kernel lists a thread for a moment after it has been joined. */
static bool is_only_thread(void) {
    for (int tries = 0; tries < 5000 && thread_count() > 1; tries++) usleep(1000);
    return thread_count() == 1;
}

struct watch {
    pthread_t caller;
    int calls, cancel_at;
};

static int32_t on_progress(const pwl_progress *progress, void *context) {
    struct watch *watch = context;
    CHECK(pthread_equal(pthread_self(), watch->caller));
    CHECK(progress->stage[0] && progress->fraction >= 0 && progress->fraction <= 1);
    return ++watch->calls == watch->cancel_at;
}

/* Returns the seed, or 0 if it was cancelled. */
static uint64_t close_cycle(size_t n, int cancel_at) {
    uint32_t *cycle = new_cycle(n), *copy = new_cycle(n);
    struct watch watch = {pthread_self(), 0, cancel_at};
    pwl_options options = PWL_OPTIONS_INIT;
    pwl_report report = PWL_REPORT_INIT;
    options.threads = 3;
    options.progress = on_progress;
    options.progress_context = &watch;
    pwl_status status = pwl_closure(n, cycle, &options, cycle, &report);
    if (cancel_at && watch.calls >= cancel_at) {
        CHECK(status == PWL_CANCELLED && watch.calls == cancel_at && same_matrix(n, cycle, copy));
    } else {
        CHECK(status == PWL_OK && is_cycle_closure(n, cycle));
    }
    free(cycle), free(copy);
    return report.seed;
}

static void test_cancelling(int growth) {
    int cancel_at = 1;
    for (; !close_cycle(LARGE, cancel_at); cancel_at = cancel_at * growth + 1) CHECK(is_only_thread());
    CHECK(cancel_at > 1 && is_only_thread());
}

static void *call_repeatedly(void *seed) {
    for (size_t n = 3; n < 30; n++) close_cycle(n, n % 3);
    *(uint64_t *)seed = close_cycle(LARGE, 0);
    return NULL;
}

static void test_threads(size_t count) {
    pthread_t threads[8];
    uint64_t seeds[8];
    for (size_t i = 0; i < count; i++) CHECK(!pthread_create(&threads[i], NULL, call_repeatedly, &seeds[i]));
    for (size_t i = 0; i < count; i++) CHECK(!pthread_join(threads[i], NULL));
    CHECK(seeds[0] != seeds[1] && is_only_thread());
}

static void test_fork(void) {
    uint64_t seeds[3];
    int ends[2];
    CHECK(!pipe(ends));
    for (int i = 0; i < 2; i++) {
        pid_t child = fork();
        if (!child) {
            seeds[i] = close_cycle(LARGE, 0);
            _exit(write(ends[1], &seeds[i], sizeof *seeds) != sizeof *seeds);
        }
        CHECK(wait_for(child) == 0 && read(ends[0], &seeds[i], sizeof *seeds) == sizeof *seeds);
    }
    seeds[2] = close_cycle(9, 0);
    CHECK(seeds[0] != seeds[1] && seeds[0] != seeds[2] && seeds[1] != seeds[2]);
}

static size_t bytes_after_calls(int count) {
    uint32_t cell = 0;
    for (int i = 0; i < count; i++) {
        close_cycle(5 + i % 20, i % 3);
        CHECK(pwl_point_extension(1, &cell, &(uint32_t){1}, 1, NULL, &cell, NULL) != PWL_OK);
    }
    return mallinfo2().uordblks + mallinfo2().hblkhd;
}

/* The allocator counts the blocks that it keeps for reuse, so it gets time to settle. */
static void test_memory_stays_flat(void) {
    size_t before = bytes_after_calls(1000);
    CHECK(bytes_after_calls(10000) < before + 10000);
}

/* With an argument it does less, for Valgrind. */
int main(int argc, char **argv) {
    bool brief = argc > 1 && argv[1];
    test_cancelling(brief ? 8 : 1);
    test_threads(brief ? 2 : 8);
    test_fork();
    if (!brief) test_memory_stays_flat();
    return 0;
}
