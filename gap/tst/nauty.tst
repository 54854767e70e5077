#@local T, Grape, graphs, graph
gap> T := PWLTest;;

# The Latin square graphs of the groups of order 8, and graphs that bring a group of their own.
gap> Grape := matrix -> Graph(Group(()), [1 .. Length(matrix)], OnPoints, {u, v} -> matrix[u][v] = 1, true);;
gap> graphs := List([AbelianGroup([8]), AbelianGroup([2, 4]), AbelianGroup([2, 2, 2]), DihedralGroup(8),
>                    QuaternionGroup(8)], G -> Grape(T.Latin(MultiplicationTable(G))));;
gap> Append(graphs, [JohnsonGraph(8, 4), HammingGraph(3, 4), Grape(T.Chang()[2]),
>                    EdgeOrbitsGraph(CyclicGroup(IsPermGroup, 64), [[1, 2], [1, 34], [1, 9]])]);
gap> ForAll(graphs, function(graph)
>      local ours, theirs;
>      ours := AutomorphismGroup(CoherentClosure(graph)); theirs := AutGroupGraph(ShallowCopy(graph));
>      return Size(ours) = Size(theirs) and Group(GeneratorsOfGroup(ours)) = theirs; end);
true
gap> ForAll(Tuples(graphs, 2), pair -> IsIsomorphicGraph(pair[1], pair[2])
>      = (PWLIsomorphism(pair[1], GraphImage(pair[2], (1, 20, 7)(2, 3))) <> fail));
true

# GRAPE leaves its results in a record of colour classes, which stays a valid input.
gap> graph := rec(graph := JohnsonGraph(5, 2), colourClasses := [[2 .. 10], [1]]);;
gap> AutGroupGraph(graph) = AutomorphismGroup(CoherentClosure(graph));
true
