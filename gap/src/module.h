// What the files of the kernel extension share.
//
// A GAP error longjmps, and any allocation may move every bag. So the extension holds no malloc'ed
// memory, raises errors only when the library has returned, and takes pointers into bags only
// after its last allocation. Loops over rows are left to GAP, where Ctrl-C can stop them.

#ifndef PWL_GAP_MODULE_H
#define PWL_GAP_MODULE_H

#include "gap_all.h"
#include "pwl.h"

// A buffer is an array of uint32_t in a GAP string, which GAP knows how to compare, save and free.

Obj NewBuffer(UInt count);

// Raises an error unless `buffer` holds at least `count` values.
void RequireBuffer(Obj buffer, UInt count);

static inline uint32_t *Values(Obj buffer)
{
    return (uint32_t *)(void *)CHARS_STRING(buffer);
}

static inline UInt ValueCount(Obj buffer)
{
    return GET_LEN_STRING(buffer) / sizeof(uint32_t);
}

// The values of a buffer, which must hold at least `count`.
static inline uint32_t *Room(Obj buffer, UInt count)
{
    RequireBuffer(buffer, count);
    return Values(buffer);
}

// The values that a structure of the library takes up in a buffer.
#define WORDS(type) (sizeof(type) / sizeof(uint32_t))

// A buffer as doubles, of which it must hold at least `count`. A bag is aligned for them.
static inline double *Doubles(Obj buffer, UInt count)
{
    return (double *)(void *)Room(buffer, count * WORDS(double));
}

// Makes room for `bytes` in GAP's workspace, or raises an error. Precedes every allocation.
void Reserve(UInt bytes);

// The value of a small integer, which must lie between 0 and `most`.
UInt Natural(Obj number, UInt most);

// Bounds a count or position, so that no product or sum formed here overflows.
#define MAX_COUNT ((UInt)INT_INTOBJ_MAX / 16)

// The state of the progress callback.
typedef struct {
    UInt level;        // of InfoPWL
    const char *stage; // the last one printed
    double printed;    // when, in seconds; at first, the start of the call
} Watch;

void StartWatching(pwl_options *options, Watch *watch, UInt level);

// The record components that the extension reads or writes. NAME(x) is GAP's number for one.
#define COMPONENTS(X)                                                                              \
    X(certain) X(data) X(error_bits) X(fibers) X(first) X(group) X(info_level) X(isGraph) X(k)     \
    X(kind) X(layers) X(list) X(m) X(max_rounds) X(memory_limit) X(method) X(names) X(order)       \
    X(prepared) X(prove) X(rank) X(rounds) X(second) X(seed) X(stable) X(threads) X(vertices)
#define DECLARE_NAME(name) UInt name;
extern struct Names { COMPONENTS(DECLARE_NAME) } Names;
#define NAME(name) (Names.name)

// records.c: the library's view of the records that lib/rows.gi and lib/input.gi describe. Only
// NewLayout allocates, and what the others return is good until the next allocation.

// A component of a plain record, or 0.
Obj Component(Obj record, UInt name);

// The same, or an error.
Obj Required(Obj record, UInt name);

const uint32_t *GroupOf(Obj group);
pwl_group_facts FactsOf(Obj group);

// Of rows or of an input: the number of vertices, and the cells in its stored rows.
UInt OrderOf(Obj record);
UInt StoredCells(Obj record);

pwl_rows RowsOf(Obj rows);

// An input takes two steps: a buffer with room for its layers and names, and then the pointers.
Obj NewLayout(Obj input);
pwl_input InputOf(Obj input, Obj layout);

// call.c: a kernel function that takes options is Begin, its allocations, and End of the library's
// status. It writes into its caller's buffers, and returns the report, or `fail` after Ctrl-C.
typedef struct {
    pwl_options options;
    pwl_report report;
    Watch watch;
} Call;

void Begin(Call *call, Obj options);
Obj End(const Call *call, pwl_status status);

// GAP's `infinity`.
extern Obj InfinityObject;

// Raises the error for a function of the library that has no report.
void Check(pwl_status status);

// Raises an error unless the library is the one that the extension was built for.
void CheckVersion(void);

extern StructGVarFunc BufferFuncs[], PaletteFuncs[], CallFuncs[], GroupFuncs[], ComputationFuncs[],
    QuestionFuncs[], SearchFuncs[], AlgebraFuncs[], ConstructionFuncs[], DimensionFuncs[],
    FloatFuncs[];

#endif
