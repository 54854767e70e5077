#@local T, source, Pick, RandomSubgroup, RandomGraph, Same, Agrees, small, large, Faults, Cosets
gap> T := PWLTest;; source := RandomSource(IsMersenneTwister, 9);;
gap> Pick := list -> Random(source, list);;

# A group with its degree: one that one to three random elements generate, or the whole, relabelled.
gap> RandomSubgroup := function(G)
>      local n, generators, g;
>      n := LargestMovedPoint(G) + Pick([0, 0, 0, 1, 2]);
>      generators := GeneratorsOfGroup(G);
>      if Pick([1 .. 4]) > 1 then
>        generators := List([1 .. Pick([1, 2, 2, 3])],
>          i -> Product([1 .. Pick([20, 21])], j -> Pick(generators))^Pick([1, 1, 2, 3]));
>      fi;
>      g := Random(source, SymmetricGroup(n));
>      return [Group(OnTuples(generators, g)), n]; end;;

# A GRAPE graph that is a random union of orbitals, made by GRAPE alone.
gap> RandomGraph := function(G, n)
>      local edges;
>      edges := List([1 .. Pick([1 .. 4])], i -> [Pick([1 .. n]), Pick([1 .. n])]);
>      if Pick([true, false]) then Append(edges, List(edges, Reversed)); fi;
>      return EdgeOrbitsGraph(G, edges, n); end;;

# Two configurations that answer alike.
gap> Same := function(a, b)
>      local c, u, v;
>      c := Pick([1 .. Rank(b)]); u := Pick([1 .. Order(b)]); v := Pick([1 .. Order(b)]);
>      return a = b and not a < b and ColorMatrix(a) = ColorMatrix(b) and a[u, v] = b[u, v]
>        and ColorRow(a, u) = ColorMatrix(b)[u] and CellsOfClass(a, c) = CellsOfClass(b, c)
>        and IntersectionNumbers(a, c) = IntersectionNumbers(b, c)
>        and ForAll([Fibers, ClassSizes, Valencies, TransposedClasses, InputColors,
>                    IsSymmetricConfiguration, IsCommutative, IsPrimitive], f -> f(a) = f(b)); end;;

# The graph with its group, against its matrix. One of the further checks is drawn for each case.
gap> Agrees := function(G, n)
>      local graph, m, cc, dense, check;
>      graph := RandomGraph(G, n); m := T.Adjacencies(graph);
>      cc := CoherentClosure(graph, rec(seed := Pick([1 .. 2^20]), prove := Pick([true, false])));
>      dense := CoherentClosure(m);
>      check := Pick([
>        {} -> PWLFingerprint(graph) = PWLFingerprint(m) and PWLFingerprint(cc) = PWLFingerprint(m),
>        {} -> PWLCanonicalColors(graph) = PWLCanonicalColors(m),
>        {} -> CoherenceWitness(graph, rec(method := "classical"))
>              = CoherenceWitness(rec(graph := m, vertex_colors := 0 * m[1]), rec(method := "classical")),
>        {} -> IsCoherent(graph) = IsCoherent(rec(graph := m, vertex_colors := 0 * m[1])) and IsCoherent(cc),
>        {} -> Same(CoherentClosure(Pick([m, graph, dense, cc]), rec(group := G)), dense),
>        function() local points; points := List([1 .. Pick([1, 2])], i -> Pick([1 .. n]));
>          return Same(PointExtension(Pick([graph, cc]), points), PointExtension(m, points)); end,
>        function() local colors; colors := Pick([m[1], List([1 .. n], v -> v = n), List(m, Sum)]);
>          return Same(CoherentClosure(rec(graph := graph, vertex_colors := colors)),
>                      CoherentClosure(rec(graph := m, vertex_colors := colors))); end,
>        function() local other; other := RandomGraph(Pick([G, Group(G.1)]), n);
>          return Same(CoherentClosure(rec(layers := [graph, other])),
>                      CoherentClosure(rec(layers := [m, T.Adjacencies(other)]))); end,
>        function() local back; back := GrapeGraphOfClasses(cc, Positions(InputColors(cc), 1));
>          return back.group = G and back.adjacencies = graph.adjacencies; end,
>        {} -> PWLCompare(graph, cc) = PWLCompare(m, m),
>        {} -> n > 60 or ColorMatrix(CoherentConfiguration(G, n)) = T.Orbitals(G, n)]);
>      return Same(cc, dense) and check(); end;;
gap> Faults := {groups, count} -> Filtered(List([1 .. count], i -> RandomSubgroup(Pick(groups))),
>                                          case -> not CallFuncList(Agrees, case));;
gap> small := Concatenation(
>      AllTransitiveGroups(NrMovedPoints, Filtered([2 .. 12], TransitiveGroupsAvailable)),
>      AllPrimitiveGroups(NrMovedPoints, [13 .. 30], Transitivity, [1, 2]));;
gap> Faults(small, 4000);
[  ]

# Only from about 100 vertices on, and with long orbits, does the library itself work by rows.
gap> large := Concatenation(
>      AllPrimitiveGroups(NrMovedPoints, [100 .. 200], Transitivity, 1),
>      List(AllPrimitiveGroups(NrMovedPoints, [11 .. 14]),
>           G -> Action(G, Arrangements(MovedPoints(G), 2), OnPairs)),
>      List(AllPrimitiveGroups(NrMovedPoints, [15 .. 20]),
>           G -> Action(G, Combinations(MovedPoints(G), 2), OnSets)));;
gap> Faults(large, 400);
[  ]
gap> Cosets := {G, order} -> Action(G, RightTransversal(G, Group(First(G, g -> Order(g) = order))), OnRight);;
gap> large := Concatenation(AllPrimitiveGroups(NrMovedPoints, [495, 560, 819], Transitivity, 1),
>      [Cosets(SymmetricGroup(6), 1), Cosets(SymmetricGroup(6), 2), Cosets(PSL(2, 13), 3), Cosets(PSL(2, 16), 5)]);;
gap> Faults(large, 30);
[  ]
