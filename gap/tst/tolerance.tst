#@local T, points, distances, exact, cc
gap> T := PWLTest;; points := List([0 .. 5], k -> [Cos(k * FLOAT.PI / 3), Sin(k * FLOAT.PI / 3)]);;
gap> distances := T.Table(points, {x, y} -> Sqrt((x - y) * (x - y)));; exact := rec(tolerance := 0);;

# A regular hexagon has four distances. Without a tolerance, floats are exact and draw a warning.
gap> cc := CoherentClosure(distances, rec(tolerance := 1.e-9));;
gap> [cc = CoherentClosure(T.Cycle(6)), InputColors(cc){[1, 2, 4]}, Rank(CoherentClosure(distances, exact)) > 4];
[ true, [ 0., 1., 2. ], true ]
gap> Rank(CoherentClosure([[0.3, 1], [1, 0.1 + 0.2]]));
#I  pwl: 0.29999999999999999 and 0.30000000000000004 are different colours, but seem to differ only by rounding; the option tolerance merges such values, or if 0 keeps them
4
gap> Rank(CoherentClosure([[0.3, 1], [1, 0.31]])) + Rank(CoherentClosure(CoherentClosure([[0.3, 1], [1, 0.1 + 0.2]], exact)));
8

# It applies before a group is checked, to vertex colours, and to both sides of a comparison alike.
gap> CoherentClosure(distances, rec(tolerance := 1/1000, group := DihedralGroup(IsPermGroup, 12))) = cc;
true
gap> Rank(CoherentClosure(rec(graph := T.Path(2), vertex_colors := [1/3, 0.3333333333]), rec(tolerance := 1.e-6)));
2
gap> PWLIsomorphism([[0, 0.12344], [5, 0]], [[0., 5.0001], [0.12356, 0]], rec(tolerance := 2.e-4));
(1,2)
gap> PWLCompare(T.Path(3), T.Path(3) * (1. + 1.e-12), rec(tolerance := 1.e-9)).verdict <> "not isomorphic";
true
gap> PWLFingerprint(T.Relabel(distances, (1, 5, 2)), rec(tolerance := 1.e-9)) = PWLFingerprint(cc);
true

# Integers are numbers too, other colours stay, and class numbers are no colours.
gap> List([[[100, 7], [8, 101]], [[1., "a"], [true, 1.5]], CoherentConfiguration(Group((1, 2, 3)))],
>         x -> Rank(CoherentClosure(x, rec(tolerance := 2))));
[ 2, 4, 3 ]

# A chain cannot be separated.
gap> T.Refuses(CoherentClosure, [[[0., 0.6], [1.2, 0.]], rec(tolerance := 1)], "cannot separate the values from 0.0 to 1.2");
true
gap> CoherentClosure(distances, rec(tolerance := -1));
Error, pwl: option tolerance must be a float or a rational, finite and not negative

# The option may follow a colon.
gap> Rank(CoherentClosure(distances : tolerance := 1.e-9));
4
