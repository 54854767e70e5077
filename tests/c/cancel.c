/* Every entry point, cancelled at its k-th callback for every k: cancel ORDER */

#include <pthread.h>

#include "calls/calls.h"

struct watch {
    pthread_t caller;
    int calls, cancel_at;
};

static int32_t on_progress(const pwl_progress *progress, void *context) {
    struct watch *watch = context;
    CHECK(pthread_equal(pthread_self(), watch->caller) && watch->calls < watch->cancel_at);
    CHECK(progress->stage[0] && progress->fraction >= 0 && progress->fraction <= 1);
    return ++watch->calls == watch->cancel_at;
}

/* Returns whether the call came as far as that callback. */
static bool run_cancelling(int cancel_at, const struct call *call, size_t n) {
    struct work work = new_work(n, 3);
    struct watch watch = {pthread_self(), 0, cancel_at};
    work.options.progress = on_progress;
    work.options.progress_context = &watch;
    bool cancelled = outcome(call, &work, PWL_CANCELLED) == REFUSED;
    if (cancelled != (watch.calls == cancel_at)) {
        fprintf(stderr, "%s, order %zu: callback %d was not obeyed\n", call->name, n, cancel_at);
        exit(1);
    }
    free_work(&work);
    return cancelled;
}

int main(int argc, char **argv) {
    CHECK(argc > 1);
    size_t n = strtoul(argv[1], NULL, 10);
    CHECK(run_cancelling(1, topics[0], n));
    FOR_EACH_CALL(call, topics, n) {
        /* At the larger order the later callbacks are sampled. */
        for (int k = 1; run_cancelling(k, call, n); k += n < 100 ? 1 : 1 + k / 2) continue;
    }
    return 0;
}
