#@local T, cc, scheme
gap> T := PWLTest;; cc := CoherentClosure(T.Shrikhande);; scheme := AsAssociationScheme(cc);;
gap> IsHomogeneousCoherentConfigurationMatrix(RelationMatrix(scheme));
true
gap> [NumberOfClasses(scheme), Valencies(scheme) = Valencies(cc), IsSchurian(scheme), IsSchurian(cc)];
[ 2, true, false, false ]
gap> ForAll(Tuples([0 .. 2], 3), t -> IntersectionNumber(scheme, t[1], t[2], t[3])
>                                     = IntersectionNumber(cc, t[1] + 1, t[2] + 1, t[3] + 1));
true
gap> CoherentConfiguration(scheme) = cc;
true
gap> CoherentConfiguration(JohnsonScheme(7, 3));
<coherent configuration of order 35 and rank 4 with 1 fibre>
gap> IsThin(AsAssociationScheme(CoherentConfiguration(Group((1, 2, 3)))));
true
gap> AsAssociationScheme(CoherentClosure(T.Path(3)));
Error, pwl: an association scheme has one fibre, and this has 2

# The names that both packages declare serve both, and mean the same.
gap> scheme := JohnsonScheme(7, 3);; cc := CoherentConfiguration(scheme);;
gap> [IntersectionMatrices(cc) = IntersectionMatrices(scheme), IntersectionArrayOfClasses(cc, 2) = IntersectionArray(scheme)];
[ true, true ]
gap> [Set(MatrixOfEigenvalues(cc)) = Set(MatrixOfEigenvalues(scheme)),
>     SortedList(Flat(KreinParameters(cc))) = SortedList(Flat(KreinParameters(scheme)))];
[ true, true ]
gap> PWLIsomorphism(scheme, ReorderRelations(scheme, [0, 3, 1, 2])) <> fail;
true
