#@local T, transitive, primitive, Orbitals, Generated, g
gap> T := PWLTest;;
gap> transitive := AllTransitiveGroups(NrMovedPoints, Filtered([2 .. 10], TransitiveGroupsAvailable));;
gap> primitive := AllPrimitiveGroups(NrMovedPoints, [11 .. 28], Transitivity, 1);;
gap> Length(transitive) > 30 and Length(primitive) > 30;
true

# Orbitals are coherent, and are primitive and commutative when the group says so.
gap> Orbitals := function(g)
>      local n, m, cc;
>      n := LargestMovedPoint(g); m := T.Orbitals(g, n); cc := CoherentConfiguration(g);
>      return ColorMatrix(cc) = m and WeisfeilerLeman(-m) = m and IsCoherent(m)
>        and IsPrimitive(cc) = IsPrimitive(g, [1 .. n]); end;;
gap> Filtered(Concatenation(transitive, primitive), g -> not Orbitals(g));
[  ]
gap> ForAll(Filtered(transitive, g -> Size(g) <= 100), g -> IsCommutative(CoherentConfiguration(g))
>      = ForAll(Irr(g), chi -> ScalarProduct(chi, NaturalCharacter(g)) <= 1));
true

# The closure of one orbital is a fusion of the orbitals, and they together generate them all.
gap> Generated := function(g)
>      local n, m, graphs;
>      n := LargestMovedPoint(g); m := T.Orbitals(g, n);
>      graphs := List(Set(m[1]), c -> T.Graph([1 .. n], {u, v} -> m[u][v] = c));
>      return WeisfeilerLeman(rec(layers := graphs)) = m and ForAll(graphs, graph ->
>        Size(Set(TransposedMat([Flat(m), Flat(WeisfeilerLeman(graph))]))) = Length(graphs)); end;;
gap> Filtered(primitive, g -> not Generated(g));
[  ]

# Intransitive groups, fixed points and other actions.
gap> ForAll(transitive, g -> ColorMatrix(CoherentConfiguration(Stabilizer(g, 1), 11))
>                            = T.Orbitals(Stabilizer(g, 1), 11));
true
gap> g := DihedralGroup(IsPcGroup, 12);;
gap> ColorMatrix(CoherentConfiguration(g, AsList(g), OnRight, rec(threads := 1)))
>    = T.Number(T.Table(AsList(g), {x, y} -> y / x));
true
gap> CoherentConfiguration(Group((5, 6, 7)), [5 .. 7]) = CoherentConfiguration(Group((1, 2, 3)));
true
