#@local T, source, Shuffle, samples, values, x
gap> T := PWLTest;; samples := T.Samples(60);; source := RandomSource(IsMersenneTwister, 2);;
gap> Shuffle := x -> Random(source, SymmetricGroup(Length(x)));;

# Relabelling keeps the fingerprint and carries the canonical colours along.
gap> ForAll(samples, function(x)
>      local g, y, canonical;
>      g := Shuffle(x); y := T.Relabel(x, g); canonical := PWLCanonicalColors(x);
>      return PWLFingerprint(x) = PWLFingerprint(y, rec(seed := 5, threads := 1))
>        and T.Relabel(canonical, g) = PWLCanonicalColors(y)
>        and T.Number(canonical) = T.Closure(x)
>        and Set(Flat(canonical)) = Set(Flat(T.Closure(x))); end);
true

# An isomorphism maps cells and classes as it says, and is found when the closure is discrete.
gap> ForAll(samples, function(x)
>      local g, y, found;
>      g := Shuffle(x); y := T.Relabel(x, g); found := PWLCompare(x, y);
>      return List(T.Relabel(T.Closure(x), g), row -> found.classes{row}) = T.Closure(y)
>        and ((found.verdict = "isomorphic" and T.Relabel(x, found.permutation) = y)
>             or (found.verdict = "equivalent" and not IsDiscreteConfiguration(CoherentClosure(x)))); end);
true

# The three verdicts.
gap> PWLCompare(T.Shrikhande, T.Rook).verdict;
"equivalent"
gap> PWLCompare(T.Cycle(6), KroneckerProduct(IdentityMat(2), T.Cycle(3)));
rec( verdict := "not isomorphic" )
gap> PWLCompare(T.Cycle(6), T.Cycle(5), rec(threads := 1));
rec( verdict := "not isomorphic" )
gap> PWLCompare([], []);
rec( classes := [  ], permutation := (), verdict := "isomorphic" )

# The eleven graphs on four vertices.
gap> Size(Set(Combinations(Combinations([1 .. 4], 2)),
>             edges -> PWLFingerprint(T.Graph([1 .. 4], {u, v} -> Set([u, v]) in edges))));
11

# Colours go by value: not by the order in which they appear, nor by how they are stored.
gap> PWLCompare([["a", "b"], ["c", "a"]], [["a", "c"], ["b", "a"]]).permutation;
(1,2)
gap> values := [0, 1, -1, 2^32, 1/2, infinity, -infinity, "", "1", "\"1\"", "\\", "\\0", "\000", "\377",
>      "inf", "gap:true", true, false, fail, '1', 49, E(3), Z(2), 0 * Z(2), Z(3)^0, Z(4), Z(2, 20), (), (1, 2),
>      [1], [[]], [1, 1], [11], ["1", "1"], ["1\", \"1"], rec(), rec(a := 1), rec(b := 1), ["a", 1]];;
gap> Size(Set(values, value -> PWLFingerprint([[value]]))) = Length(values);
true
gap> Filtered([[2., 2], [-0., 0], [0.5, 1/2], [1./0., infinity], [Z(4)^3, Z(2)], ["", []], [[1.], [1 .. 1]],
>      [Z(2, 20)^((2^20 - 1) / 3), Z(4)], [rec(a := 1, b := 2), rec(b := 2, a := 1)], ["ab", ['a', 'b']],
>      [ImmutableVector(GF(2), [Z(2)]), [Z(2)]]],
>      pair -> PWLFingerprint([[pair[1]]]) <> PWLFingerprint([[pair[2]]]));
[  ]
gap> PWLFingerprint([[Group(())]]);
Error, pwl: fingerprints and comparison need colours that are numbers, strings, booleans, characters, finite field elements, permutations, or dense lists or records of these

# Stored fingerprints depend on these names.
gap> for x in [-0.1, "a\\\000", true, E(4), 'a', Z(9), (1, 2), [1, "b"], rec(a := 1)] do
>      Print(PWL_Name(PWL_Key(x, [])), "\n"); od;
-3602879701896397/36028797018963968
"a\\\0"
gap:true
gap:E(4)
gap:'97
gap:Z3:0,1
gap:(1,2)
gap:[1:13:"b"]
gap:{3:"a"1:1}

# Vertex colours count, unless they are all 0.
gap> x := T.Path(3);;
gap> List([[0, 0, 0], [0., 0., 0.], [1, 1, 1], [0, 1, 0]],
>      colors -> PWLFingerprint(rec(graph := x, vertex_colors := colors)) = PWLFingerprint(x));
[ true, true, false, false ]
gap> PWLFingerprint(rec(graph := x, colourClasses := [[2], [1, 3]]))
>    = PWLFingerprint(rec(graph := x, vertex_colors := [1, 0, 1]));
true

# A configuration stands for its input.
gap> ForAll(samples, function(x)
>      x := rec(layers := [-x, x mod 2], vertex_colors := List(x, row -> String(row[1])));
>      return PWLFingerprint(CoherentClosure(x)) = PWLFingerprint(x); end);
true
gap> List([3, 2], v -> PWLCompare(PointExtension(x, [1]), PointExtension(x, [v])).verdict);
[ "isomorphic", "not isomorphic" ]
gap> PWLFingerprint(PointExtension(CoherentConfiguration(Group((1, 2))), [1]));
Error, pwl: orbitals and 2-extensions have no input colours; to use the class numbers, which depend on the order of the vertices, pass ColorMatrix(<cc>)
