LoadKernelExtension("pwl");
ReadPackage("pwl", "lib/pwl.gd");
