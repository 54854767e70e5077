#@local T, x, Recolor, Equal, g, big
gap> T := PWLTest;; x := T.Closure(T.Path(5));;

# Any thirteen different values serve as colours. Each cell gets an object of its own.
gap> Recolor := color -> WeisfeilerLeman(List(x, row -> List(row, color))) = x;;
gap> Filtered([c -> -c, c -> c * 2^32, c -> 2^32 - c, c -> 2^32 + 5 - c, c -> c * 2^64, c -> -c * 2^70,
>      c -> c / 14, c -> 1 / (2^70 + c), c -> c / 10., String, c -> E(c), c -> Z(17)^c, c -> Z(2, 20)^c,
>      c -> (1, c + 1), c -> (1, 70000 + c), CharInt, c -> [c, [c]], c -> [[[[[c]]]]], c -> [, c],
>      c -> rec(c := c), c -> [1 .. c], c -> CyclicGroup(IsPermGroup, c), c -> ZmodnZObj(c, 100),
>      c -> Indeterminate(Rationals, 1)^c, c -> [1, "1", '1', Z(2), (), true, false, fail, [1], rec(),
>        Group(()), infinity, Sum][c]], color -> not Recolor(color));
[  ]

# Values are equal as in GAP, however they are stored. Floats count by exact value.
gap> Equal := {a, b} -> Rank(CoherentClosure([[a, 0], [0, b]])) = 2;;
gap> g := (1, 9) * (1, 9) * (1, 2);;
gap> Filtered([[2., 2], [-0., 0], [0.5, 1/2], [1./0., infinity], [Z(4)^3, Z(2)], [g, (1, 2)], ["", []],
>      ["ab", ['a', 'b']], [[1 .. 3], [1, 2, 3]], [[1.], [1]], [rec(a := 1, b := 2), rec(b := 2, a := 1)],
>      [2.^70, 2^70], [Group((1, 2, 3)), Group((1, 3, 2))], [BlistList([1, 2], [1]), [true, false]],
>      [ImmutableVector(GF(2), [Z(2)]), [Z(2)]], [2.^-1074, 2^-1074]],
>      pair -> not CallFuncList(Equal, pair));
[  ]
gap> Filtered([[-1, 2^32 - 1], [0, 2^32], [0.5, 0.7], [0.1, 1/10], [2^70, -2^70], [true, 1], [0, 0 * Z(2)],
>      [Z(2)^0, Z(3)^0], ["1", 1], [1/2, [1, 2]], [1./0., -1./0.], [[[1], 2], [1, [2]]]],
>      pair -> CallFuncList(Equal, pair));
[  ]
gap> WeisfeilerLeman([[0./0.]]);
Error, pwl: NaN cannot be a colour, as it is not equal to itself
gap> WeisfeilerLeman([[[1, 0./0.]]]);
Error, pwl: NaN cannot be a colour, as it is not equal to itself

# Matrices and rows of other kinds.
gap> x := T.Closure(T.Petersen);;
gap> List([2, 3, 256, 257], q -> WeisfeilerLeman(ImmutableMatrix(GF(q), T.Petersen * Z(q))) = x);
[ true, true, true, true ]
gap> WeisfeilerLeman(NewMatrix(IsPlistMatrixRep, Integers, 10, T.Petersen)) = x;
true
gap> WeisfeilerLeman(List(T.Petersen, row -> BlistList([1 .. 10], Positions(row, 1)))) = x;
true
gap> WeisfeilerLeman(["aba", "bab", "aba"]) = T.Closure(T.Path(3));
true
gap> WeisfeilerLeman([[1 .. 2], [2, 1 .. 1]]);
[ [ 1, 2 ], [ 2, 1 ] ]
gap> x := ImmutableMatrix(GF(2), T.Petersen * Z(2));; IsCoherent(x);; IsGF2MatrixRep(x);
true

# All colours different, in the high bits only, so that the table grows many times.
gap> big := T.Table([0 .. 199], {u, v} -> (200 * u + v) * 2^40);;
gap> InputColors(CoherentClosure(big)){[1, 2, 201, 39999]} = [0, 201, 1, 39997] * 2^40;
true

# A configuration keeps its own copy of the colours, at every packed width.
gap> x := [[ShallowCopy("red")]];; g := CoherentClosure(x);; x[1][1][1] := 'b';; InputColors(g);
[ "red" ]
gap> ForAll([1, 3, 15, 255, 65535, 2^32 - 1], function(top)
>      local x, cc;
>      x := top * T.Path(9); cc := CoherentClosure(x);
>      return List(ColorMatrix(cc), row -> InputColors(cc){row}) = x; end);
true
