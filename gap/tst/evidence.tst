#@local T, samples, bad, x, report, log, thin
gap> T := PWLTest;; samples := T.Samples(60);;

# A matrix is coherent just when it is its own closure. Otherwise the witness can be checked.
gap> samples := Concatenation(samples, List(samples, T.Rainbow), List(samples, T.Closure),
>      List(samples, x -> x + 9 * IdentityMat(Length(x))));;
gap> ForAll(samples, x -> IsCoherent(x) = (T.Closure(x) = T.Number(x)));
true
gap> ForAll(samples, x -> IsCoherent(x, rec(prove := true)) = (CoherenceWitness(x) = fail));
true
gap> bad := List(Filtered(samples, x -> not IsCoherent(x)), x -> List(x, row -> List(row, String)));;
gap> ForAll(bad, x -> T.IsWitness(x, CoherenceWitness(x)));
true
gap> Set(bad, x -> CoherenceWitness(x).kind);
[ "count", "diagonal", "transpose" ]

# With vertex colours, a cell on the diagonal shows both its colours.
gap> x := T.Path(3);; bad := CoherenceWitness(rec(graph := x, vertex_colors := "aaa"));;
gap> x := T.Table([1 .. 3], function(u, v)
>      if u = v then return rec(loop := 0, vertex := 'a'); fi; return x[u][v]; end);;
gap> T.IsWitness(x, bad);
true
gap> [IsCoherent(T.Petersen), IsCoherent(rec(graph := T.Petersen, vertex_colors := 0 * [1 .. 10]))];
[ false, true ]

# CoherentConfiguration wraps, and never refines.
gap> x := CoherentConfiguration(10 - T.Closure(T.Petersen));;
gap> [x = CoherentClosure(T.Petersen), InputColors(x)];
[ true, [ 9, 8, 7 ] ]
gap> IsCoherent(CoherentClosure(T.Path(4)));
true
gap> CoherentConfiguration([[0, 0], [0, 0]]);
Error, pwl: not coherent: the cells [ 1, 1 ] and [ 1, 2 ] have one colour, but only the first is on the diagonal; see CoherentClosure

# Reports.
gap> report := PWLReport(CoherentClosure(T.Shrikhande, rec(seed := 2^63 + 1, error_bits := 200)));;
gap> [report.rank, report.fibers, report.seed - 2^63, report.error_bits >= 200, report.stable];
[ 3, 1, 1, true, true ]
gap> report = PWLReport();
true
gap> List([rec(prove := true), rec(method := "classical")],
>         options -> PWLReport(CoherentClosure(T.Shrikhande, options)).error_bits);
[ infinity, infinity ]
gap> PWLReport(CoherentClosure(T.Shrikhande, rec(method := "published"))).certain;
false
gap> Size(Set([1 .. 5], i -> PWLReport(CoherentClosure(T.Shrikhande)).seed));
5
gap> PWLReport(CoherentClosure(T.Shrikhande : prove)).certain;
true
gap> PWLReport(CoherentClosure(T.Shrikhande, rec(seed := 1) : error_bits := 300)).error_bits >= 300;
true

# A thin scheme has as many matrices as vertices.
gap> thin := AdjacencyMatrices(CoherentConfiguration(Group((1,2,3,4,5))));;
gap> Rank(CoherentClosure(rec(layers := thin)));
5
gap> Rank(CoherentClosure(thin));
#I  pwl: this list is read as one matrix whose entries are vectors; give several matrices as rec(layers := [...])
25
gap> AdjacencyMatrixOfClasses(x, [, 1]);
Error, pwl: <classes> must be a class, or a list of classes without holes

# InfoPWL.
gap> log := "";; SetInfoOutput(InfoPWL, OutputTextString(log, true)); SetInfoLevel(InfoPWL, 1);
gap> WeisfeilerLeman(T.Petersen, rec(method := "classical"));;
gap> SetInfoLevel(InfoPWL, 0); UnbindInfoOutput(InfoPWL); Print(log);
#I  pwl: closure of order 10
#I  pwl: rank 3, rounds 0, certain
