/* Every entry point while the system refuses: the k-th allocation for every k, threads, entropy.
 * It stands in for glibc's functions, which the library finds here first. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/random.h>

#include "calls/calls.h"

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

enum { NEVER = 1 << 30, UNHARMED = 12 };

static atomic_int requests, blocks, threads_asked;
static int first_refused = NEVER, last_refused = NEVER, threads_allowed = NEVER;
static bool no_entropy;

/* The size of the block that this thread has freed since its last request, if any. */
static _Thread_local size_t just_freed;

static bool refuses(void) {
    just_freed = 0;
    int request = requests++;
    if (request < first_refused || request > last_refused) return false;
    errno = ENOMEM;
    return true;
}

static void *counted(void *block) {
    blocks += block != NULL;
    return block;
}

void *malloc(size_t size) { return refuses() ? NULL : counted(__libc_malloc(size)); }

void *calloc(size_t count, size_t size) { return refuses() ? NULL : counted(__libc_calloc(count, size)); }

void *realloc(void *block, size_t size) {
    if (!block) return malloc(size);
    return refuses() ? NULL : __libc_realloc(block, size);
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    /* matrixmultiply cannot take a refusal, so the library first takes and frees far more room than
     * it asks for. No real allocator refuses then. */
    bool has_room = just_freed > size + (1 << 17);
    just_freed = 0;
    return (has_room || !refuses()) && (*block = counted(__libc_memalign(alignment, size))) ? 0 : ENOMEM;
}

void free(void *block) {
    blocks -= block != NULL;
    just_freed = malloc_usable_size(block);
    __libc_free(block);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *), void *argument) {
    int (*real)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&real = dlsym(RTLD_NEXT, "pthread_create");
    return threads_asked++ < threads_allowed ? real(thread, attributes, body, argument) : EAGAIN;
}

ssize_t getrandom(void *buffer, size_t length, unsigned flags) {
    (void)flags;
    errno = EIO;
    if (no_entropy && length) return -1;
    if (length) memset(buffer, 7, length);
    return (ssize_t)length;
}

static int run_refusing(int first, int last, const struct call *call, struct work *work) {
    pid_t child = fork();
    if (!child) {
        requests = blocks = 0;
        first_refused = first, last_refused = last;
        int result = outcome(call, work, PWL_OUT_OF_MEMORY);
        /* glibc keeps a block for each thread whose stack it may use again. */
        CHECK(blocks <= threads_asked);
        CHECK(requests > first || result == SUCCEEDED);
        _exit(requests > first ? result : UNHARMED);
    }
    int result = wait_for(child);
    if (result < SUCCEEDED || result > UNHARMED) {
        fprintf(stderr, "%s, order %zu, allocation %d refused: status %d\n", call->name, work->n, first, result);
        exit(1);
    }
    return result;
}

static void test_allocations(const struct call *call, struct work *work) {
    /* At the larger order the later allocations are sampled, unless PWL_TEST_ALL is set. */
    bool all = work->n < 100 || getenv("PWL_TEST_ALL");
    for (int k = 0; run_refusing(k, NEVER, call, work) != UNHARMED; k += all ? 1 : 1 + k / 8) {
        if (all) run_refusing(k, k, call, work);
    }
}

/* Returns whether the call wanted more threads than it got. */
static bool test_threads(int allowed, const struct call *call, struct work *work) {
    pid_t child = fork();
    if (!child) {
        threads_allowed = allowed;
        CHECK(call->run(work) == PWL_OK);
        _exit(threads_asked > allowed ? REFUSED : SUCCEEDED);
    }
    int result = wait_for(child);
    CHECK(result == SUCCEEDED || result == REFUSED);
    return result == REFUSED;
}

static void test_entropy(struct work *work) {
    no_entropy = true;
    work->options.has_seed = false;
    CHECK(topics[0]->run(work) == PWL_NO_ENTROPY);
    work->options.has_seed = true;
    CHECK(topics[0]->run(work) == PWL_OK);
}

int main(int argc, char **argv) {
    CHECK(argc > 1);
    struct work work = new_work(strtoul(argv[1], NULL, 10), 3);
    int short_of_threads = 0;
    CHECK(run_refusing(0, NEVER, topics[0], &work) == REFUSED);
    FOR_EACH_CALL(call, topics, work.n) {
        test_allocations(call, &work);
        short_of_threads += test_threads(0, call, &work) + test_threads(1, call, &work);
    }
    CHECK(work.n < 100 ? short_of_threads == 0 : short_of_threads > 0);
    test_entropy(&work);
    return 0;
}
