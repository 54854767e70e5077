#@local T, x, cc
gap> T := PWLTest;;

# Every transitive group of a small degree, as it is and where it is small also regularly.
gap> x := AllTransitiveGroups(NrMovedPoints, [2 .. 10], G -> Size(G) <= 2000, true);;
gap> ForAll(x, T.HasOrbitalTable) and ForAll(Filtered(x, G -> Size(G) <= 40), T.HasThinTable);
true
gap> T.HasTable(PointExtension(T.Shrikhande, [1]));
true

# Gauss sums, and the Krein parameters of a scheme that is its own dual.
gap> cc := CoherentConfiguration(Group(PermList(Concatenation([2 .. 2017], [1])),
>                                      PermList(([1 .. 2017] - 1) * PrimitiveRootMod(2017)^2 mod 2017 + 1)));;
gap> MatrixOfEigenvalues(cc)[2] = [1, EB(2017), -1 - EB(2017)] and KreinParameters(cc) = IntersectionMatrices(cc);
true

# A large conductor takes another product.
gap> x := [EB(2003) / 3, -7 * E(2003)^5 + 2^70 * E(2003) - 1, E(4) * E(2003)];;
gap> ForAll(Tuples(x, 2), pair -> PWL_Times(pair[1], pair[2]) = pair[1] * pair[2]) and PWL_VectorTimes(x, [x, x, -x]) = x * [x, x, -x];
true

# A rank that is too large is refused at once.
gap> cc := CoherentConfiguration(CyclicGroup(IsPermGroup, 2^18));;
gap> List([PWLCharacterTable, IntersectionMatrices, AdjacencyAlgebra], f -> T.Refuses(f, [cc], "out of memory"));
[ true, true, true ]
