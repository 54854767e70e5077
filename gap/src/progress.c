// The progress callback. It runs beneath the library, so it must not allocate or call into GAP.

#include <stdio.h>
#include <time.h>

#include "module.h"

#define SECONDS_BETWEEN_LINES 1.0

static double Now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

// Unlike SyIsIntr, this leaves the interrupt for GAP to raise, and works under libgap too.
static BOOL InterruptPending(void)
{
    return *(ExecStatFunc *volatile *)&STATE(CurrExecStatFuncs) == IntrExecStatFuncs;
}

// GAP's own output may be a stream whose methods allocate, so these lines go to standard error.
static void Show(Watch *watch, const pwl_progress *progress)
{
    double now = Now();
    BOOL announce = watch->level >= 2 && progress->stage != watch->stage;
    if (!announce && now - watch->printed < SECONDS_BETWEEN_LINES)
        return;
    fprintf(stderr, "#I  pwl: round %u: %s, %.0f%%\n", progress->round + 1, progress->stage,
            100 * progress->fraction);
    watch->stage = progress->stage;
    watch->printed = now;
}

static int32_t Progress(const pwl_progress *progress, void *context)
{
    Watch *watch = context;
    if (watch->level > 0)
        Show(watch, progress);
    return InterruptPending();
}

void StartWatching(pwl_options *options, Watch *watch, UInt level)
{
    *watch = (Watch){ .level = level, .printed = level > 0 ? Now() : 0 };
    options->progress = Progress;
    options->progress_context = watch;
}
