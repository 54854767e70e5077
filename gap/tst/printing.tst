#@local T, Again, cc, file, G, x
gap> T := PWLTest;; file := Filename(DirectoryTemporary(), "saved.g");;
gap> Again := function(cc) PrintTo(file, "return ", cc, ";"); return ReadAsFunction(file)(); end;;
gap> Print(CoherentClosure(T.Path(3)), "\n");
CoherentClosure( [ [ 0, 1, 0 ], [ 1, 0, 1 ], [ 0, 1, 0 ] ] )

# What is printed gives the configuration again, with its input and its names.
gap> x := rec(layers := [-T.Cycle(6) / 2, T.Table([1 .. 6], {u, v} -> ["\"\n\\", Z(4)^(u - v), E(3), (1, 2)])],
>             vertex_colors := "ababab", vertex_names := List([1 .. 6], v -> [v, "v"]));;
gap> ForAll([CoherentClosure(x), PointExtension(x, [2]), CoherentClosure([]),
>            CoherentClosure(rec(layers := [rec(graph := T.Cycle(6), vertex_colors := "aaabbb"), x])),
>            CoherentClosure(x, rec(group := Group((1, 3, 5)(2, 4, 6))))],
>      cc -> ForAll([Again(cc), EvalString(PrintString(cc))], copy -> copy = cc
>        and InputColors(copy) = InputColors(cc) and NamesOfVertices(copy) = NamesOfVertices(cc)));
true

# Without input colours, or with some that do not print exactly, it gives the classes.
gap> ForAll([TwoExtension(T.Path(3)), CoherentClosure(T.Petersen * (0.1 + 0.2)), SchurRingClosure(CyclicGroup(6), []),
>            CoherentConfiguration(Group((1, 2, 3), (4, 5))), CoherentClosure([[GF(2), GF(3)], [GF(3), GF(2)]])],
>           cc -> Again(cc) = cc);
true

# A configuration by rows is printed by rows.
gap> cc := CoherentConfiguration(CyclicGroup(IsPermGroup, 70000));;
gap> Again(cc) = cc and Length(StringFile(file)) < 30 * 70000;
true
gap> CoherentClosure(rec(rows := [[0, 1, 0, 0, 1]], group := Group((1, 2, 3, 4, 5)))) = CoherentClosure(T.Cycle(5));
true
gap> CoherentClosure(rec(rows := [[0, 1, 0]], group := Group((1, 2))));
Error, pwl: the group has 2 orbits, but the number of rows is 1
gap> CoherentClosure(rec(rows := [[0, 1, 0]]));
Error, pwl: rows need the component group, a permutation group
gap> CoherentClosure(rec(graph := [[0]], group := Group(())));
Error, pwl: the component group goes with rows; for any other input it is an option

# Display shows a small matrix as GAP does, and the classes of a large one.
gap> DisplayString(CoherentClosure(T.Path(3)));
"[ [  1,  3,  4 ],\n  [  5,  2,  5 ],\n  [  4,  3,  1 ] ]\n"
gap> Display(CoherentConfiguration(SymmetricGroup(70000)));
<coherent configuration of order 70000 and rank 2 with 1 fibre>
  class  row  column  valency  transpose        size
      1    1       1        1          1       70000
      2    1       2    69999          2  4899930000
gap> Last(SplitString(DisplayString(cc), "\n"));
"  and 69970 more"

# Names come from the input, and go on to what is made from it.
gap> G := SymmetricGroup(3);; cc := CoherentConfiguration(G, [[2, 3], [1, 2], [1, 3]], OnSets);;
gap> List([cc, PointExtension(cc, [1]), CoherentClosure(T.Path(3)), TwoExtension([[0]])], NamesOfVertices);
[ [ [ 2, 3 ], [ 1, 2 ], [ 1, 3 ] ], [ [ 2, 3 ], [ 1, 2 ], [ 1, 3 ] ], [ 1 .. 3 ], [ [ 1, 1 ] ] ]
gap> NamesOfVertices(SchurRingClosure(G, [])) = AsSSortedList(G);
true
gap> CoherentClosure(rec(graph := [[0]], vertex_names := "ab"));
Error, pwl: vertex_names has length 2, but the order is 1

# One class serves for a list of one.
gap> AdjacencyMatrixOfClasses(CoherentClosure(T.Petersen), 3) = T.Petersen;
true

# String sums it up, as View does.
gap> String(CoherentClosure([[0, 1], [1, 0]]));
"<coherent configuration of order 2 and rank 2 with 1 fibre>"
