// Registers the kernel extension. Registered handlers survive SaveWorkspace.

#include "module.h"

static StructGVarFunc *const Tables[] = {
    BufferFuncs, PaletteFuncs, CallFuncs,    GroupFuncs,        ComputationFuncs, QuestionFuncs,
    SearchFuncs, AlgebraFuncs, FloatFuncs,   ConstructionFuncs, DimensionFuncs,
};

struct Names Names;
Obj InfinityObject;

// Also runs when a workspace is restored, which brings its own numbers.
static Int LookUpNames(StructInitInfo *module)
{
#define LOOK_UP(name) NAME(name) = RNamName(#name);
    COMPONENTS(LOOK_UP)
    return 0;
}

static Int InitKernel(StructInitInfo *module)
{
    for (UInt i = 0; i < ARRAY_SIZE(Tables); i++)
        InitHdlrFuncsFromTable(Tables[i]);
    InitCopyGVar("infinity", &InfinityObject);
    return 0;
}

static Int InitLibrary(StructInitInfo *module)
{
    for (UInt i = 0; i < ARRAY_SIZE(Tables); i++)
        InitGVarFuncsFromTable(Tables[i]);
    return LookUpNames(module);
}

__attribute__((visibility("default"))) StructInitInfo *Init__Dynamic(void)
{
    static StructInitInfo module = {
        .type = MODULE_DYNAMIC,
        .name = "pwl",
        .initKernel = InitKernel,
        .initLibrary = InitLibrary,
        .postRestore = LookUpNames,
    };
    return &module;
}
