#@local names
gap> ValidatePackageInfo(Filename(DirectoriesPackageLibrary("pwl", ""), "PackageInfo.g"));
true

# The help system finds every public name.
gap> names := Difference(RecNames(PWL), ["Order", "Rank", "IsCommutative", "IsPrimitive", "AutomorphismGroup"]);;
gap> "CoherentClosure" in names;
true
gap> Difference(List(names, LowercaseString), List(HELP_BOOK_INFO("pwl").entries, entry -> entry[6]));
[  ]
