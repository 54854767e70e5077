// One kernel function for each function of the library that the package calls.
//
// Those that take options write into the caller's buffers and return the report as a record, or
// `fail` if they were interrupted. Vertices and classes count from 0, as in the library.

#include <math.h>
#include <string.h>

#include "module.h"

#define WORDS(type) (sizeof(type) / sizeof(uint32_t))

typedef struct {
    pwl_options options;
    pwl_report report;
    Watch watch;
} Call;

// Checked at every call, as a restored workspace loads whichever library it finds.
static Obj FuncPWL_CheckVersion(Obj self)
{
    if (pwl_abi_version() != PWL_ABI_VERSION || strcmp(pwl_version(), PACKAGE_VERSION) != 0)
        ErrorMayQuit("pwl: the package has version " PACKAGE_VERSION ", but found libpwl %s with "
                     "ABI %d; run 'make clean' and 'make' in its folder, and restart GAP",
                     (Int)pwl_version(), pwl_abi_version());
    return 0;
}

static Obj FuncPWL_AvailableMemory(Obj self)
{
    return ObjInt_UInt8(pwl_available_memory());
}

// The order of a matrix in a buffer.
static UInt Order(Obj order, Obj matrix)
{
    FuncPWL_CheckVersion(0);
    UInt n = Natural(order, PWL_MAX_ORDER);
    RequireBuffer(matrix, n * n);
    return n;
}

static BOOL Has(Obj options, const char *name)
{
    return IsbPRec(options, RNamName(name));
}

static uint64_t Number(Obj options, const char *name)
{
    return Has(options, name) ? UInt8_ObjInt(ElmPRec(options, RNamName(name))) : 0;
}

// `options` is a record of integers that lib/calls.gi has checked. This may allocate.
static void Begin(Call *call, Obj options)
{
    FuncPWL_CheckVersion(0);
    RequireArgumentCondition("pwl", options, IS_PREC(options), "must be a plain record");
    call->report = (pwl_report)PWL_REPORT_INIT;
    call->options = (pwl_options){
        .size = sizeof(pwl_options),
        .method = Number(options, "method"),
        .error_bits = Number(options, "error_bits"),
        .seed = Number(options, "seed"),
        .has_seed = Has(options, "seed"),
        .m = Number(options, "m"),
        .k = Number(options, "k"),
        .max_rounds = Number(options, "max_rounds"),
        .has_max_rounds = Has(options, "max_rounds"),
        .memory_limit = Number(options, "memory_limit"),
        .threads = Number(options, "threads"),
        .prove = Number(options, "prove"),
    };
    StartWatching(&call->options, &call->watch, Number(options, "info_level"));
}

static void Check(pwl_status status, const char *message)
{
    if (status != PWL_OK)
        ErrorMayQuit("pwl: %s", (Int)(*message ? message : pwl_status_text(status)), 0);
}

static void Set(Obj record, const char *name, Obj value)
{
    AssPRec(record, RNamName(name), value);
}

static Obj End(const Call *call, pwl_status status)
{
    const pwl_report *found = &call->report;
    if (status == PWL_CANCELLED)
        return Fail;
    Check(status, found->message);
    Obj report = NEW_PREC(7);
    Set(report, "rank", ObjInt_UInt8(found->rank));
    Set(report, "fibers", ObjInt_UInt(found->fibers));
    Set(report, "rounds", ObjInt_UInt(found->rounds));
    Set(report, "seed", ObjInt_UInt8(found->seed));
    Set(report, "certain", found->certain ? True : False);
    Set(report, "stable", found->stable ? True : False);
    // Rounded down, which keeps it true: GAP does not compare floats with integers.
    Set(report, "error_bits",
        isinf(found->error_bits) ? ValGVar(GVarName("infinity"))
                                 : ObjInt_Int8((Int8)found->error_bits));
    return report;
}

// A graph arrives as [order, layer, ...], and a layer as [kind, buffer, names or fail].

static Obj Part(Obj list, Int position)
{
    RequirePlainList("pwl", list);
    return ELM_LIST(list, position);
}

// Checks a graph, and returns a buffer with room for its layers and their arrays of names.
static Obj NewLayout(Obj graph)
{
    UInt n = Natural(Part(graph, 1), PWL_MAX_ORDER), bytes = 0;
    for (Int i = 2; i <= LEN_PLIST(graph); i++) {
        Obj layer = Part(graph, i), names = Part(layer, 3);
        UInt kind = Natural(Part(layer, 1), PWL_LAYER_VERTICES);
        RequireBuffer(Part(layer, 2), kind == PWL_LAYER_MATRIX ? n * n : n);
        bytes += sizeof(pwl_layer);
        if (names == Fail)
            continue;
        RequirePlainList("pwl", names);
        for (Int c = 1; c <= LEN_PLIST(names); c++)
            RequireBuffer(Part(names, c), 0);
        bytes += LEN_PLIST(names) * sizeof(char *);
    }
    return NewBuffer(bytes / sizeof(uint32_t));
}

// Fills the layout with pointers, which are good until the next allocation.
static pwl_graph Lay(Obj graph, Obj layout)
{
    UInt count = LEN_PLIST(graph) - 1;
    pwl_layer *layers = (pwl_layer *)(void *)Values(layout);
    const char **next = (const char **)(layers + count);
    for (UInt i = 0; i < count; i++) {
        Obj layer = ELM_PLIST(graph, i + 2), names = ELM_PLIST(layer, 3);
        layers[i] = (pwl_layer){ .kind = INT_INTOBJ(ELM_PLIST(layer, 1)),
                                 .colors = Values(ELM_PLIST(layer, 2)) };
        if (names == Fail)
            continue;
        layers[i].names = next;
        layers[i].name_count = LEN_PLIST(names);
        for (Int c = 1; c <= LEN_PLIST(names); c++)
            *next++ = CONST_CSTR_STRING(ELM_PLIST(names, c));
    }
    return (pwl_graph){ INT_INTOBJ(ELM_PLIST(graph, 1)), layers, count };
}

static Obj FuncPWL_Closure(Obj self, Obj order, Obj colors, Obj closure, Obj options)
{
    Call call;
    Begin(&call, options);
    UInt n = Order(order, colors);
    RequireBuffer(closure, n * n);
    return End(&call, pwl_closure(n, Values(colors), &call.options, Values(closure), &call.report));
}

static Obj FuncPWL_TwoExtension(Obj self, Obj order, Obj colors, Obj extension, Obj options)
{
    Call call;
    Begin(&call, options);
    UInt n = Order(order, colors);
    Order(INTOBJ_INT(n * n), extension);
    return End(&call, pwl_two_extension(n, Values(colors), &call.options, Values(extension),
                                        &call.report));
}

static Obj FuncPWL_Orbitals(Obj self, Obj order, Obj generators, Obj closure, Obj options)
{
    Call call;
    Begin(&call, options);
    UInt n = Order(order, closure);
    RequireBuffer(generators, 0);
    return End(&call, pwl_orbitals(n, Values(generators), n ? ValueCount(generators) / n : 0,
                                   &call.options, Values(closure), &call.report));
}

static Obj FuncPWL_FindWitness(Obj self, Obj order, Obj colors, Obj witness, Obj options)
{
    Call call;
    Begin(&call, options);
    UInt n = Order(order, colors);
    RequireBuffer(witness, WORDS(pwl_witness));
    return End(&call, pwl_find_witness(n, Values(colors), &call.options,
                                       (pwl_witness *)Values(witness), &call.report));
}

static Obj FuncPWL_HasProperty(Obj self, Obj order, Obj closure, Obj which, Obj answer, Obj options)
{
    Call call;
    Begin(&call, options);
    UInt n = Order(order, closure), property = Natural(which, UINT32_MAX);
    RequireBuffer(answer, 1);
    bool holds = false;
    pwl_status status =
        pwl_has_property(n, Values(closure), property, &call.options, &holds, &call.report);
    Values(answer)[0] = holds;
    return End(&call, status);
}

static Obj FuncPWL_Overlay(Obj self, Obj graph, Obj colors, Obj options)
{
    Call call;
    Begin(&call, options);
    Obj layout = NewLayout(graph);
    Order(Part(graph, 1), colors);
    pwl_graph laid = Lay(graph, layout);
    return End(&call, pwl_overlay(&laid, &call.options, Values(colors), &call.report));
}

// `canonical` may be `fail`.
static Obj FuncPWL_Fingerprint(Obj self, Obj graph, Obj text, Obj canonical, Obj options)
{
    Call call;
    Begin(&call, options);
    Obj layout = NewLayout(graph);
    RequireBuffer(text, PWL_FINGERPRINT_SIZE / sizeof(uint32_t));
    if (canonical != Fail)
        Order(Part(graph, 1), canonical);
    pwl_graph laid = Lay(graph, layout);
    return End(&call, pwl_fingerprint(&laid, &call.options, CSTR_STRING(text),
                                      canonical == Fail ? NULL : Values(canonical), &call.report));
}

// `answer` receives the verdict, the permutation and the map of classes, in that order.
static Obj FuncPWL_Compare(Obj self, Obj first, Obj second, Obj answer, Obj options)
{
    Call call;
    Begin(&call, options);
    Obj layouts[] = { NewLayout(first), NewLayout(second) };
    pwl_graph graphs[] = { Lay(first, layouts[0]), Lay(second, layouts[1]) };
    UInt n = graphs[0].order;
    RequireBuffer(answer, 1 + n + n * n);
    uint32_t *verdict = Values(answer);
    return End(&call, pwl_compare(&graphs[0], &graphs[1], &call.options, verdict, verdict + 1,
                                  verdict + 1 + n, &call.report));
}

// The questions below take no options. Each returns its answer, in a buffer unless it is a number.

static Obj FuncPWL_Classes(Obj self, Obj order, Obj closure, Obj start, Obj length)
{
    UInt n = Order(order, closure);
    UInt first = Natural(start, UINT32_MAX), count = Natural(length, UINT32_MAX);
    Obj classes = NewBuffer(count * WORDS(pwl_class));
    Check(pwl_classes(n, Values(closure), first, count, (pwl_class *)Values(classes)), "");
    return classes;
}

static Obj FuncPWL_InputColors(Obj self, Obj order, Obj closure, Obj colors, Obj rank)
{
    UInt n = Order(order, closure), count = Natural(rank, UINT32_MAX);
    RequireBuffer(colors, n * n);
    Obj found = NewBuffer(count);
    Check(pwl_input_colors(n, Values(closure), Values(colors), count, Values(found)), "");
    return found;
}

static Obj FuncPWL_Relation(Obj self, Obj order, Obj closure, Obj c, Obj size)
{
    UInt n = Order(order, closure), number = Natural(c, UINT32_MAX), count = Natural(size, n * n);
    Obj cells = NewBuffer(2 * count);
    Check(pwl_relation(n, Values(closure), number, count, Values(cells)), "");
    return cells;
}

static Obj FuncPWL_IntersectionNumber(Obj self, Obj order, Obj closure, Obj a, Obj b, Obj c)
{
    UInt n = Order(order, closure);
    uint32_t number;
    Check(pwl_intersection_number(n, Values(closure), Natural(a, UINT32_MAX),
                                  Natural(b, UINT32_MAX), Natural(c, UINT32_MAX), &number), "");
    return INTOBJ_INT(number);
}

// The buffer starts with the number of triples that follow.
static Obj FuncPWL_IntersectionNumbers(Obj self, Obj order, Obj closure, Obj c)
{
    UInt n = Order(order, closure), number = Natural(c, UINT32_MAX);
    Obj numbers = NewBuffer(1 + n * WORDS(pwl_intersection));
    size_t count;
    Check(pwl_intersection_numbers(n, Values(closure), number,
                                   (pwl_intersection *)(Values(numbers) + 1), &count), "");
    Values(numbers)[0] = count;
    return numbers;
}

StructGVarFunc LibraryFuncs[] = {
    GVAR_FUNC_0ARGS(PWL_CheckVersion),
    GVAR_FUNC_0ARGS(PWL_AvailableMemory),
    GVAR_FUNC_4ARGS(PWL_Closure, order, colors, closure, options),
    GVAR_FUNC_4ARGS(PWL_TwoExtension, order, colors, extension, options),
    GVAR_FUNC_4ARGS(PWL_Orbitals, order, generators, closure, options),
    GVAR_FUNC_4ARGS(PWL_FindWitness, order, colors, witness, options),
    GVAR_FUNC_5ARGS(PWL_HasProperty, order, closure, which, answer, options),
    GVAR_FUNC_3ARGS(PWL_Overlay, graph, colors, options),
    GVAR_FUNC_4ARGS(PWL_Fingerprint, graph, text, canonical, options),
    GVAR_FUNC_4ARGS(PWL_Compare, first, second, answer, options),
    GVAR_FUNC_4ARGS(PWL_Classes, order, closure, start, length),
    GVAR_FUNC_4ARGS(PWL_InputColors, order, closure, colors, rank),
    GVAR_FUNC_4ARGS(PWL_Relation, order, closure, c, size),
    GVAR_FUNC_5ARGS(PWL_IntersectionNumber, order, closure, a, b, c),
    GVAR_FUNC_3ARGS(PWL_IntersectionNumbers, order, closure, c),
    { 0 },
};
