#@local T, Agrees, Connected, cc, source, x
gap> T := PWLTest;;

# Every question, against its definition.
gap> Connected := a -> not 0 in Flat((a + TransposedMat(a) + a^0)^Length(a));;
gap> Agrees := function(x)
>      local cc, m, n, classes, cells, first, basis, fibers;
>      cc := CoherentClosure(x); m := T.Closure(x); n := Length(x);
>      classes := Set(Flat(m));
>      cells := List(classes, c -> Filtered(Tuples([1 .. n], 2), p -> m[p[1]][p[2]] = c));
>      first := List(cells, list -> list[1]);
>      basis := List(classes, c -> T.Graph([1 .. n], {u, v} -> m[u][v] = c));
>      fibers := List(Filtered(cells, list -> list[1][1] = list[1][2]), list -> List(list, Last));
>      return Order(cc) = n and Rank(cc) = Length(classes) and Fibers(cc) = fibers
>        and T.Table([1 .. n], {u, v} -> cc[u, v]) = m
>        and List(classes, c -> CellsOfClass(cc, c)) = cells
>        and RepresentativeCells(cc) = first
>        and ClassSizes(cc) = List(cells, Length)
>        and Valencies(cc) = List(basis, a -> Maximum(List(a, Sum)))
>        and TransposedClasses(cc) = List(first, p -> m[p[2]][p[1]])
>        and InputColors(cc) = List(first, p -> x[p[1]][p[2]])
>        and AdjacencyMatrices(cc) = basis
>        and AdjacencyMatrixOfClasses(cc, classes) = Sum(basis)
>        and ForAll(classes, c -> IntersectionNumbers(cc, c)
>              = List(T.Paths(m, Last(cells[c])[1], Last(cells[c])[2]), Flat))
>        and (Rank(cc) > 12 or ForAll(Tuples(classes, 2), p -> basis[p[1]] * basis[p[2]]
>              = Sum(classes, c -> IntersectionNumber(cc, p[1], p[2], c) * basis[c])))
>        and IsHomogeneousConfiguration(cc) = (Length(fibers) = 1)
>        and IsSymmetricConfiguration(cc) = (m = TransposedMat(m))
>        and IsCommutative(cc) = ForAll(basis, a -> ForAll(basis, b -> a * b = b * a))
>        and IsPrimitive(cc) = (Length(fibers) = 1 and ForAll(basis{[2 .. Rank(cc)]}, Connected))
>        and IsDiscreteConfiguration(cc) = (Length(classes) = n^2); end;;
gap> Filtered(Concatenation(T.Samples(40), [T.Petersen, T.Cycle(7), T.Cycle(8), PermutationMat((1, 2, 3), 3),
>      T.Table(AsList(SymmetricGroup(3)), LeftQuotient)]), x -> not Agrees(x));
[  ]

# Order 0.
gap> cc := CoherentClosure([]);;
gap> [Fibers(cc), Valencies(cc), InputColors(cc), AdjacencyMatrices(cc), ColorMatrix(cc), IsSchurian(cc)];
[ [  ], [  ], [  ], [  ], [  ], true ]
gap> cc = CoherentConfiguration(Group(()));
true

# Printing and comparing.
gap> cc := CoherentClosure(T.Path(3));; View(cc); Print("\n"); Display(cc);
<coherent configuration of order 3 and rank 5 with 2 fibres>
[ [  1,  3,  4 ],
  [  5,  2,  5 ],
  [  4,  3,  1 ] ]
gap> [cc = CoherentClosure(1 - T.Path(3)), cc = CoherentClosure(T.Relabel(T.Path(3), (1, 2))), cc = 1];
[ true, false, false ]
gap> Size(Set([T.Petersen, 1 - T.Petersen, T.Cycle(10), T.Path(3)], CoherentClosure));
3
gap> x := Concatenation([CoherentClosure([])], List(T.Samples(30), CoherentClosure),
>      List([(), (1, 2), (1, 2, 3), (2, 3)(4, 5), (1, 4)], g -> CoherentConfiguration(Group(g))));;
gap> T.Table(x, \<) = T.Table(List(x, cc -> Concatenation(ColorMatrix(cc))), \<);
true
gap> x := ColorMatrix(cc);; x[1][1] := 9;; [cc[1, 1], IsMutable(cc)];
[ 1, false ]

# Rank 10^6 takes 4 bytes a cell, and a bit. Its questions stay small, or are refused.
gap> source := RandomSource(IsMersenneTwister, 1);;
gap> cc := CoherentClosure(T.Table([1 .. 1100], {u, v} -> Random(source, 0, 1)));
<coherent configuration of order 1100 and rank 1210000 with 1100 fibres>
gap> IntersectionNumbers(cc, cc[5, 7]) = Set([1 .. 1100], w -> [cc[5, w], cc[w, 7], 1]);
true
gap> MemoryUsage(cc) < 42 / 10 * 1100^2;
true
gap> TransposedClasses(cc)[cc[1099, 7]] = cc[7, 1099] and Set(Valencies(cc)) = [1];
true
