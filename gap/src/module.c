// Registers the kernel extension. Registered handlers survive SaveWorkspace.

#include "module.h"

static StructGVarFunc *const Tables[] = { BufferFuncs, PaletteFuncs, LibraryFuncs };

static Int InitKernel(StructInitInfo *module)
{
    for (UInt i = 0; i < ARRAY_SIZE(Tables); i++)
        InitHdlrFuncsFromTable(Tables[i]);
    return 0;
}

static Int InitLibrary(StructInitInfo *module)
{
    for (UInt i = 0; i < ARRAY_SIZE(Tables); i++)
        InitGVarFuncsFromTable(Tables[i]);
    return 0;
}

__attribute__((visibility("default"))) StructInitInfo *Init__Dynamic(void)
{
    static StructInitInfo module = {
        .type = MODULE_DYNAMIC,
        .name = "pwl",
        .initKernel = InitKernel,
        .initLibrary = InitLibrary,
    };
    return &module;
}
