#@local File, lines, names
gap> File := name -> Filename(DirectoriesPackageLibrary("pwl", ""), name);;
gap> ValidatePackageInfo(File("PackageInfo.g"));
true

# The help system finds every public name.
gap> lines := SplitString(StringFile(File("lib/pwl.gd")), "\n");;
gap> names := Set(Filtered(lines, line -> StartsWith(line, "Declare")),
>                 line -> SplitString(line, "\"")[2]);;
gap> "CoherentClosure" in names;
true
gap> Difference(List(names, LowercaseString), List(HELP_BOOK_INFO("pwl").entries, entry -> entry[6]));
[  ]
