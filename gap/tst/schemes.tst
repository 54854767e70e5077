#@local T, Numbers, Hamming, Johnson, Paley
gap> T := PWLTest;;

# Compares the intersection numbers of a scheme, whose classes are the values 0, ..., d of
# `distance`, with a formula. The closure is that of the graph at distance 1.
gap> Numbers := function(points, distance, d, formula)
>      local cc, class;
>      cc := CoherentClosure(T.Graph(points, {x, y} -> distance(x, y) = 1));
>      class := List([0 .. d], i -> cc[1, PositionProperty(points, y -> distance(points[1], y) = i)]);
>      return Rank(cc) = d + 1 and ForAll(Tuples([0 .. d], 3), t -> CallFuncList(formula, t)
>        = IntersectionNumber(cc, class[t[1] + 1], class[t[2] + 1], class[t[3] + 1])); end;;

# Of the d - k places where two words agree, the third word differs in s.
gap> Hamming := {d, q} -> Numbers(Tuples([1 .. q], d), {x, y} -> Number(x - y, e -> e <> 0), d,
>      {i, j, k} -> Sum(Filtered([0 .. d - k], s -> i + j - 2 * s >= k), s ->
>        Binomial(d - k, s) * (q - 1)^s * Binomial(k, i - s) * Binomial(i - s, k - j + s)
>        * (q - 2)^(i + j - k - 2 * s)));;
gap> [Hamming(6, 2), Hamming(4, 3), Hamming(3, 5)];
[ true, true, true ]

# Of the d - k points that two sets share, the third set has s.
gap> Johnson := {v, d} -> Numbers(Combinations([1 .. v], d), {x, y} -> Size(Difference(x, y)), d,
>      {i, j, k} -> Sum([0 .. d - k], s -> Binomial(d - k, s) * Binomial(k, d - i - s)
>        * Binomial(k, d - j - s) * Binomial(v - d - k, i + j + s - d)));;
gap> [Johnson(5, 2), Johnson(8, 4), Johnson(10, 3)];
[ true, true, true ]

# Paley graphs have parameters (q, (q-1)/2, (q-5)/4, (q-1)/4); for tournaments the two are
# (q-3)/4 and (q+1)/4.
gap> Paley := function(q)
>      local points, cc, arc, other;
>      points := AsSet(GF(q));
>      cc := CoherentClosure(T.Graph(points, {x, y} -> x <> y and IsEvenInt(LogFFE(y - x, Z(q)))));
>      arc := Position(InputColors(cc), 1); other := 5 - arc;
>      return [Rank(cc), Valencies(cc)[arc], IntersectionNumber(cc, arc, arc, arc),
>        IntersectionNumber(cc, arc, arc, other), IsSymmetricConfiguration(cc), IsPrimitive(cc)]; end;;
gap> ForAll([5, 9, 13, 81, 101], q -> Paley(q) = [3, (q - 1) / 2, (q - 5) / 4, (q - 1) / 4, true, true]);
true
gap> ForAll([7, 27, 103], q -> Paley(q) = [3, (q - 1) / 2, (q - 3) / 4, (q + 1) / 4, false, true]);
true
