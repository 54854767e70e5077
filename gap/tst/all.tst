gap> ReadPackage("pwl", "tst/run.g");
true
gap> PWLTest.RunQuick();
true
