#@local T, Classes, Naive, Type, samples, hexagon, triangles, x, witness
gap> T := PWLTest;; samples := Filtered(T.Samples(40), x -> Length(x) <= 5);;

# The definition, on tuples in lexicographic order.
gap> Classes := function(values) local seen; seen := DuplicateFreeList(values); return List(values, v -> Position(seen, v)); end;;
gap> Type := {x, tuple} -> T.Table(tuple, {u, v} -> [u = v, x[u][v]]);;
gap> Naive := function(x, k)
>      local n, tuples, colors, before;
>      n := Length(x); tuples := Tuples([1 .. n], k); colors := Classes(List(tuples, t -> Type(x, t)));
>      repeat
>        before := colors;
>        colors := Classes(List([1 .. n^k], i -> [before[i], Collected(List([1 .. n], w ->
>          [Type(x, [tuples[i][1], w]), List([1 .. k], j -> before[i + (w - tuples[i][j]) * n^(k - j)])]))]));
>      until colors = before;
>      return colors; end;;
gap> ForAll([1, 3], k -> ForAll(samples, x -> Flat(PWLRefine(x, k).colors) = Naive(x, k)));
true
gap> Flat(PWLRefine(T.Path(4), 4).colors) = Naive(T.Path(4), 4);
true
gap> ForAll(samples, x -> PWLRefine(x, 2).colors = T.Closure(x) and PWLRefine(x, 2).configuration = CoherentClosure(x));
true
gap> List([1 .. 4], k -> PWLRefine([], k).rank);
[ 0, 0, 0, 0 ]

# Dimension 3 finds the orbitals of the Shrikhande graph, and tells it from the rook's graph.
gap> x := PWLRefine(T.Shrikhande, 3);;
gap> [x.rank, PWLRefine(T.Rook, 3).rank, x.configuration, Valencies(x.configuration)[1]];
[ 31, 15, <coherent configuration of order 16 and rank 4 with 1 fibre>, 1 ]
gap> ColorMatrix(x.configuration) = T.Number(T.Table([1 .. 16], {u, v} -> x.colors[u][v][v]));
true
gap> List([1 .. 4], k -> PWLCompare(T.Shrikhande, T.Rook, rec(dimension := k)).verdict);
[ "equivalent", "equivalent", "not isomorphic", "not isomorphic" ]
gap> hexagon := T.Cycle(6);; triangles := KroneckerProduct(IdentityMat(2), T.Cycle(3));;
gap> List([1 .. 4], k -> Size(Set([hexagon, T.Relabel(hexagon, (1, 4, 2)), triangles, T.Rook, T.Shrikhande],
>                                 x -> PWLFingerprint(x, rec(dimension := k)))));
[ 2, 3, 4, 4 ]
gap> PWLFingerprint(hexagon, rec(dimension := 2)) = PWLFingerprint(hexagon);
true
gap> PWLRefine(T.Cycle(9), 3, rec(group := Group((1, 2, 3, 4, 5, 6, 7, 8, 9)), prove := true)).colors = PWLRefine(T.Cycle(9), 3).colors;
true

# The vertex condition, and its witness, counted again.
gap> List([3 .. 5], t -> List([T.Rook, T.Shrikhande, CoherentClosure(T.Shrikhande), hexagon, CoherentClosure(hexagon)],
>                             x -> PWLVertexCondition(x, t)));
[ [ true, true, true, false, true ], [ true, false, false, false, true ], [ true, false, false, false, true ] ]
gap> x := T.Shrikhande;; witness := PWLVertexConditionWitness(x, 5);;
gap> witness.counts = List(witness.cells, cell -> Number(Tuples([1 .. 16], Length(witness.others)), others ->
>      Type(x, Concatenation(cell, others)) = Type(x, Concatenation(witness.cells[1], witness.others))));
true
gap> [Length(witness.others), Size(Set(witness.counts)), Size(Set(witness.cells, cell -> Type(x, cell)))];
[ 2, 2, 1 ]

# Limits.
gap> PWLRefine(IdentityMat(256), 4);
Error, pwl: the order 256 exceeds the limit of 255 in dimension 4
gap> PWLRefine(hexagon, 5);
Error, pwl: the dimension must be an integer from 1 to 4
gap> PWLCompare(hexagon, hexagon, rec(dimension := 0));
Error, pwl: option dimension must be an integer from 1 to 4
gap> PWLVertexCondition(hexagon, 6);
Error, pwl: t must be an integer from 3 to 5
gap> T.Refuses(CoherentClosure, [hexagon, rec(dimension := 3)], "unknown option dimension");
true

# The option may follow a colon.
gap> PWLCompare(T.Shrikhande, T.Rook : dimension := 3).verdict;
"not isomorphic"
