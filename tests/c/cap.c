/* Every entry point under a cap on address space, from nothing to spare up to plenty:
 * cap ORDER [LIBRARY]
 *
 * LIBRARY holds the calls and is opened with dlopen, as GAP and Python open pwl. Then even
 * thread-local storage is allocated on first use. Without it, they must be linked in. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <sys/resource.h>

#include "calls/calls.h"

static size_t address_space(void) {
    FILE *file = fopen("/proc/self/statm", "r");
    size_t pages;
    CHECK(file && fscanf(file, "%zu", &pages) == 1 && !fclose(file));
    return pages * (size_t)getpagesize();
}

static void set_cap(size_t bytes) {
    struct rlimit limit;
    CHECK(!getrlimit(RLIMIT_AS, &limit));
    limit.rlim_cur = bytes;
    CHECK(!setrlimit(RLIMIT_AS, &limit));
}

static int run_with(size_t spare, const struct call *call, struct work *work) {
    static void *volatile hoard;
    pid_t child = fork();
    if (!child) {
        size_t used = address_space();
        /* What the allocator holds already would otherwise serve the small requests. */
        set_cap(used);
        for (size_t size = 4096; size >= 8; size -= 8) {
            while ((hoard = malloc(size))) continue;
        }
        set_cap(used + spare);
        _exit(outcome(call, work, PWL_OUT_OF_MEMORY));
    }
    int result = wait_for(child);
    if (result != SUCCEEDED && result != REFUSED) {
        fprintf(stderr, "%s, order %zu, %zu bytes to spare: status %d\n", call->name, work->n, spare, result);
        exit(1);
    }
    return result;
}

int main(int argc, char **argv) {
    CHECK(argc > 1);
    void *library = dlopen(argv[2], RTLD_NOW);
    const struct call *const *all = library ? dlsym(library, "topics") : NULL;
    struct work work = new_work(strtoul(argv[1], NULL, 10), 3);
    int refusals = 0;
    CHECK(all);
    FOR_EACH_CALL(call, all, work.n) {
        int result = 0;
        /* In small steps while it fails, and in strides through the room for stacks and arenas. */
        for (size_t spare = 0; spare < 1 << 28; spare += 4096 + spare / (result == REFUSED ? 8 : 2)) {
            result = run_with(spare, call, &work);
            refusals += result == REFUSED;
            if (result == SUCCEEDED && spare > 1 << 24) spare *= 3;
        }
        CHECK(run_with((size_t)1 << 30, call, &work) == SUCCEEDED);
    }
    CHECK(refusals > 0);
    return 0;
}
