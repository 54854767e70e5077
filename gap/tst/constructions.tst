#@local T, source, closures, small, cc, g, x, G, H
gap> T := PWLTest;; source := RandomSource(IsMersenneTwister, 4);;
gap> closures := List(T.Samples(30), CoherentClosure);;
gap> Append(closures, List([Group((1, 2, 3, 4, 5, 6)), Group((1, 2, 3, 4), (5, 6)), DihedralGroup(IsPermGroup, 16)], CoherentConfiguration));
gap> small := Filtered(closures, cc -> Order(cc) in [2 .. 4] or Rank(cc) = 6);;

# Fusions, relabelling and restriction, against their definitions on matrices.
gap> ForAll(closures, function(cc)
>      local color, fusion;
>      color := List([1 .. Rank(cc)], c -> Random(source, 1, 2));
>      fusion := FusionOfClasses(cc, [Positions(color, 1), Positions(color, 2)]);
>      return ColorMatrix(fusion) = T.Closure(List(ColorMatrix(cc), row -> color{row}))
>        and IsFinerConfiguration(cc, fusion) and IsFinerConfiguration(fusion, cc) = (cc = fusion); end);
true
gap> ForAll(closures, function(cc)
>      g := Random(source, SymmetricGroup(Order(cc))); x := Reversed(Union(Fibers(cc){Set([1, Length(Fibers(cc))])}));
>      return ColorMatrix(cc^g) = T.Number(T.Relabel(ColorMatrix(cc), g))
>        and ColorMatrix(InducedConfiguration(cc, x)) = T.Number(ColorMatrix(cc){x}{x})
>        and NamesOfVertices(InducedConfiguration(cc, x)) = x; end);
true

# Products, on matrices and as orbitals.
gap> ForAll(Tuples(small, 2), p -> ColorMatrix(TensorProductOfConfigurations(p[1], p[2])) = T.Number(
>      T.Table(Cartesian([1 .. Order(p[1])], [1 .. Order(p[2])]), {u, v} -> [p[1][u[1], v[1]], p[2][u[2], v[2]]])));
true
gap> G := Group((1, 2, 3));; H := DihedralGroup(IsPermGroup, 8);;
gap> cc := WreathProductOfConfigurations(CoherentConfiguration(G, "abc", {x, g} -> "abc"[Position("abc", x)^g]), CoherentConfiguration(H));;
gap> [cc = CoherentConfiguration(WreathProduct(G, H)), NamesOfVertices(cc){[2, 4]}];
[ true, [ [ 'b', 1 ], [ 'a', 2 ] ] ]

# Its blocks give the factors back.
gap> x := ClosedSubsetOfClasses(cc, 2); BlocksOfClasses(cc, x);
[ 1, 2, 3 ]
[ [ 1, 2, 3 ], [ 4, 5, 6 ], [ 7, 8, 9 ], [ 10, 11, 12 ] ]
gap> [QuotientConfiguration(cc, x) = CoherentConfiguration(H), InducedConfiguration(cc, [4 .. 6]) = CoherentConfiguration(G)];
[ true, true ]

# The folded 5-cube is the Clebsch graph.
gap> cc := CoherentClosure(T.Cube(5));; x := QuotientConfiguration(cc, cc[1, 32]);;
gap> [IntersectionArrayOfClasses(x, 2), NamesOfVertices(x)[1]];
[ [ [ 5, 4 ], [ 1, 2 ] ], [ 1, 32 ] ]

# A result is no more certain than its operands.
gap> cc := CoherentClosure(T.Path(40), rec(method := "published"));;
gap> List([cc, cc^(1, 2), CoherentConfiguration(G)^(1, 2)], cc -> PWLReport(cc).certain);
[ false, false, true ]
gap> PWLReport(TensorProductOfConfigurations(cc, cc)).error_bits = PWLReport(cc).error_bits - 1;
true

# What does not apply.
gap> cc := CoherentClosure(T.Cycle(6));;
gap> QuotientConfiguration(cc, 2);
Error, pwl: invalid argument: the classes are not a closed subset: with the diagonal, their union is no equivalence relation
gap> InducedConfiguration(cc, [1, 2]);
Error, pwl: invalid argument: the vertices are neither a union of fibres nor a block: a class among them leads outside
gap> FusionOfClasses(cc, [2, 3]);
Error, pwl: a fusion takes a list of lists of classes, such as [[2, 3]] to merge two
gap> FusionOfClasses(cc, [[2, 3], 3]);
Error, pwl: class 3 is in two parts of the fusion
gap> cc^(1, 7);
Error, pwl: the permutation moves the point 7, but the order is 6
gap> IsFinerConfiguration(cc, CoherentClosure([[0]]));
Error, pwl: invalid argument: the two configurations differ in order
gap> PWLFingerprint(cc^());
Error, pwl: constructed configurations have no input colours; to use the class numbers, which depend on the order of the vertices, pass ColorMatrix(<cc>)
