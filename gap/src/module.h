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

extern StructGVarFunc BufferFuncs[], PaletteFuncs[], LibraryFuncs[];

#endif
