#@local T, graph
gap> T := PWLTest;;

gap> T.FindsAutomorphisms("GRAPE");
true
gap> List(List([T.Shrikhande, T.Rook, T.Petersen, T.Path(4), [[1]]], CoherentClosure),
>         cc -> [Size(AutomorphismGroup(cc)), IsSchurian(cc)]);
[ [ 192, false ], [ 1152, true ], [ 120, true ], [ 2, true ], [ 1, true ] ]
gap> Size(AutomorphismGroup(CoherentConfiguration(AlternatingGroup(5))));
120
gap> Size(AutomorphismGroup(TwoExtension(T.Cycle(5))));
10
gap> Size(AutomorphismGroup(CoherentClosure(rec(layers := [T.Rook, T.Torus([[0, 1], [0, 2]])]))));
576

# GRAPE leaves its results in a record of colour classes, which stays a valid input.
gap> graph := rec(graph := JohnsonGraph(5, 2), colourClasses := [[2 .. 10], [1]]);;
gap> AutGroupGraph(graph) = AutomorphismGroup(CoherentClosure(graph));
true
