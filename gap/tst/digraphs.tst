#@local T, D, cc
gap> T := PWLTest;;

# Repeats are multiplicities; neighbours may be unsorted.
gap> D := Digraph(IsMutableDigraph, [[3, 2, 3], [2], [1], []]);;
gap> WeisfeilerLeman(D) = T.Closure(AdjacencyMatrix(D));
true
gap> PWLFingerprint(D) = PWLFingerprint(AdjacencyMatrix(D));
true
gap> OutNeighbours(D);
[ [ 3, 2, 3 ], [ 2 ], [ 1 ], [  ] ]
gap> [WeisfeilerLeman(EmptyDigraph(0)), IsCoherent(PetersenGraph()), IsCoherent(ChainDigraph(3))];
[ [  ], true, false ]
gap> Rank(CoherentClosure(CycleDigraph(200)));
200

# Back to Digraphs.
gap> cc := CoherentClosure(CycleDigraph(5));;
gap> DigraphOfClasses(cc, Positions(InputColors(cc), 1)) = CycleDigraph(5);
true
gap> T.FindsAutomorphisms("Digraphs");
true
gap> List([T.Shrikhande, T.Rook], x -> IsSchurian(CoherentClosure(x)));
[ false, true ]
