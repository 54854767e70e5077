#@local chapters
gap> chapters := ExtractExamples(DirectoriesPackageLibrary("pwl", "doc")[1], "manual.xml", [], "Chapter");;
gap> chapters := List(Filtered(chapters, examples -> examples <> []),
>                     examples -> Concatenation(List(examples, example -> example[1])));;
gap> Length(chapters) > 5 and ForAll(chapters, text -> Test(InputTextString(Chomp(text{[2 .. Length(text)]})),
>                                rec(compareFunction := "uptowhitespace", showProgress := false)));
true
