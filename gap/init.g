LoadKernelExtension("pwl");
ReadPackage("pwl", "lib/names.g");
ReadPackage("pwl", "lib/pwl.gd");
