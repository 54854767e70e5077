// What surrounds a call to the library: its options, its report and its errors.

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "module.h"

// Checked at every call, as a restored workspace loads whichever library it finds.
void CheckVersion(void)
{
    if (pwl_abi_version() != PWL_ABI_VERSION || strcmp(pwl_version(), PACKAGE_VERSION) != 0)
        ErrorMayQuit("pwl: the package has version " PACKAGE_VERSION ", but found libpwl %s with "
                     "ABI %d; run 'make clean' and 'make' in its folder, and restart GAP",
                     (Int)pwl_version(), pwl_abi_version());
}

static uint64_t Number(Obj options, UInt name)
{
    Obj number = Component(options, name);
    return number ? UInt8_ObjInt(number) : 0;
}

// `options` is a record that lib/calls.gi has checked.
void Begin(Call *call, Obj options)
{
    CheckVersion();
    call->report = (pwl_report)PWL_REPORT_INIT;
    call->options = (pwl_options){
        .size = sizeof(pwl_options),
        .method = Number(options, NAME(method)),
        .error_bits = Number(options, NAME(error_bits)),
        .seed = Number(options, NAME(seed)),
        .has_seed = Component(options, NAME(seed)) != 0,
        .m = Number(options, NAME(m)),
        .k = Number(options, NAME(k)),
        .max_rounds = Number(options, NAME(max_rounds)),
        .has_max_rounds = Component(options, NAME(max_rounds)) != 0,
        .memory_limit = Number(options, NAME(memory_limit)),
        .threads = Number(options, NAME(threads)),
        .prove = Number(options, NAME(prove)),
    };
    StartWatching(&call->options, &call->watch, Number(options, NAME(info_level)));
}

static BOOL Follows(const char *start, const char *place, const char *word)
{
    size_t length = strlen(word);
    return (size_t)(place - start) >= length && memcmp(place - length, word, length) == 0;
}

// Raises the library's message, with vertices and generators counted from 1. No number grows by
// more than a digit, so twice the room is enough.
static void Raise(const char *message)
{
    char text[2 * PWL_MESSAGE_SIZE], *end = text;
    for (const char *place = message; *place;) {
        if (isdigit((unsigned char)*place) &&
            (Follows(message, place, "vertex ") || Follows(message, place, "generator "))) {
            char *after;
            unsigned long long number = strtoull(place, &after, 10);
            end += snprintf(end, text + sizeof text - end, "%llu", number + 1);
            place = after;
        } else {
            *end++ = *place++;
        }
    }
    *end = '\0';
    ErrorMayQuit("pwl: %s", (Int)text, 0);
}

void Check(pwl_status status)
{
    if (status != PWL_OK)
        ErrorMayQuit("pwl: %s", (Int)pwl_status_text(status), 0);
}

Obj End(const Call *call, pwl_status status)
{
    const pwl_report *found = &call->report;
    if (status == PWL_CANCELLED)
        return Fail;
    if (status != PWL_OK && *found->message)
        Raise(found->message);
    Check(status);
    Obj report = NEW_PREC(7);
    AssPRec(report, NAME(rank), ObjInt_UInt8(found->rank));
    AssPRec(report, NAME(fibers), ObjInt_UInt(found->fibers));
    AssPRec(report, NAME(rounds), ObjInt_UInt(found->rounds));
    AssPRec(report, NAME(seed), ObjInt_UInt8(found->seed));
    AssPRec(report, NAME(certain), found->certain ? True : False);
    AssPRec(report, NAME(stable), found->stable ? True : False);
    // Rounded down, which keeps it true: GAP does not compare floats with integers.
    AssPRec(report, NAME(error_bits),
            isinf(found->error_bits) ? InfinityObject : ObjInt_Int8((Int8)found->error_bits));
    MakeImmutable(report);
    return report;
}

static Obj FuncPWL_CheckVersion(Obj self)
{
    CheckVersion();
    return 0;
}

static Obj FuncPWL_AvailableMemory(Obj self)
{
    return ObjInt_UInt8(pwl_available_memory());
}

StructGVarFunc CallFuncs[] = {
    GVAR_FUNC_0ARGS(PWL_CheckVersion),
    GVAR_FUNC_0ARGS(PWL_AvailableMemory),
    { 0 },
};
