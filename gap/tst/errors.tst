#@local one, cc
gap> one := [[1]];; cc := CoherentClosure(PWLTest.Path(3));;

# Matrices.
gap> WeisfeilerLeman([[1, 2], [3]]);
Error, pwl: the matrix is ragged: row 1 has length 2 and row 2 has length 1
gap> IsCoherent([[1, 2, 3], [4, 5, 6]]);
Error, pwl: the matrix is not square: it is 2 by 3
gap> IsCoherent([[]]);
Error, pwl: the matrix is not square: it is 1 by 0
gap> IsCoherent([IdentityMat(3), IdentityMat(3)]);
Error, pwl: the matrix is not square: it is 2 by 3; give several matrices as rec(layers := [...])
gap> WeisfeilerLeman([[1, 2, 3], [1, , 3], [1, 2, 3]]);
Error, pwl: the matrix has a hole in row 2, column 2
gap> WeisfeilerLeman([, [1, 2]]);
Error, pwl: the matrix has a hole in place of row 1
gap> WeisfeilerLeman([1, 2]);
Error, pwl: row 1 of the matrix is not a list
gap> WeisfeilerLeman(3);
Error, pwl: the input must be a square matrix, a graph, a digraph, a coherent configuration or a record of these
gap> WeisfeilerLeman(ListWithIdenticalEntries(65536, [1 .. 65536]));
Error, pwl: the order is 65536, and the limit is 65535

# Options.
gap> WeisfeilerLeman(one, rec(sede := 1));
Error, pwl: unknown option sede; the options are method, prove, group, tolerance, error_bits, k, m, max_rounds, memory_limit, seed, threads
gap> WeisfeilerLeman(one, "auto");
Error, pwl: <options> must be a record
gap> WeisfeilerLeman(one, rec(), rec());
Error, pwl: too many arguments
gap> WeisfeilerLeman(one, rec(method := "fast"));
Error, pwl: option method must be "auto", "published" or "classical"
gap> WeisfeilerLeman(one, rec(prove := 1));
Error, pwl: option prove must be true or false
gap> WeisfeilerLeman(one, rec(threads := 0));
Error, pwl: option threads must be an integer from 1 to 4294967295
gap> PWLFingerprint(one, rec(error_bits := 0));
Error, pwl: option error_bits must be an integer from 1 to 1024
gap> WeisfeilerLeman(one, rec(seed := 2^64));
Error, pwl: option seed must be an integer from 0 to 18446744073709551615

# Records.
gap> IsCoherent(rec(graph := one, colorClasses := [[1]]));
Error, pwl: unknown component colorClasses in the input; the components are graph, layers, relations, order, vertex_colors, colourClasses, rows, group, vertex_names
gap> IsCoherent(rec(order := 3));
Error, pwl: the input needs a graph, a layer or a relation
gap> IsCoherent(rec(layers := [one, cc]));
Error, pwl: the parts of the input differ in order: 1 and 3
gap> IsCoherent(rec(layers := [, one]));
Error, pwl: layers must be a list without holes
gap> IsCoherent(rec(relations := [[[1, 2]]]));
Error, pwl: a list of pairs needs the number of vertices: add the component order
gap> IsCoherent(rec(order := 2, relations := [[[1, 3]]]));
Error, pwl: a relation must consist of pairs of integers from 1 to 2
gap> IsCoherent(rec(graph := one, vertex_colors := [1, 2]));
Error, pwl: vertex_colors has length 2, but the order is 1
gap> IsCoherent(rec(graph := cc, colourClasses := [[1], [3]]));
Error, pwl: vertex 2 is missing from colourClasses
gap> IsCoherent(rec(graph := cc, colourClasses := [[1, 2], [2, 3]]));
Error, pwl: vertex 2 occurs twice in colourClasses
gap> IsCoherent(rec(graph := cc, colourClasses := [[1 .. 4]]));
Error, pwl: a vertex in colourClasses must be an integer from 1 to 3

# Vertices, classes and groups.
gap> PointExtension(cc, [4]);
Error, pwl: a point must be an integer from 1 to 3
gap> TwoExtension(IdentityMat(256));
Error, pwl: the 2-extension would have order 65536, and the limit is 65535
gap> cc[1, 4];
Error, pwl: a vertex must be an integer from 1 to 3
gap> CellsOfClass(cc, 0);
Error, pwl: a class must be an integer from 1 to 5
gap> IntersectionNumber(cc, 1, 2^70, 1);
Error, pwl: a class must be an integer from 1 to 5
gap> AdjacencyMatrixOfClasses(cc, [6]);
Error, pwl: a class must be an integer from 1 to 5
gap> CoherentConfiguration(Group((1, 5)), 4);
Error, pwl: the degree must be an integer from 5 to 1073741824
gap> CoherentConfiguration(Group((1, 5)), [1, 2]);
Error, pwl: the group does not permute the domain
gap> CoherentConfiguration(Group((1, 70000)));
Error, pwl: the group is too small: its 69999 orbits times the order 70000 exceed the limit of 65535^2 cells
gap> CoherentConfiguration(CyclicGroup(IsPcGroup, 2));
Error, pwl: usage: CoherentConfiguration(<permutation group>[, <degree>]) or CoherentConfiguration(<group>, <domain>[, <action>])
gap> ColorRow(cc, 4);
Error, pwl: a vertex must be an integer from 1 to 3

# The option group. Generators and vertices count from 1.
gap> IsCoherent(one, rec(group := [()]));
Error, pwl: option group must be a permutation group
gap> IsCoherent(cc, rec(group := Group((1, 4))));
Error, pwl: the group moves the point 4, but the order is 3
gap> IsCoherent(PWLTest.Path(3), rec(group := Group((1, 3), (1, 2))));
Error, pwl: generator 2 does not preserve the graph: it changes the colour of the cell from vertex 1 to vertex 3
gap> IsCoherent(rec(order := 100, relations := [[[10, 100]]]), rec(group := Group((), (9, 10))));
Error, pwl: generator 2 does not preserve the graph: it changes the colour of the cell from vertex 10 to vertex 100
gap> PointExtension(rec(graph := cc, vertex_colors := "aab"), [1], rec(group := Group((1, 3))));
Error, pwl: generator 1 does not preserve the graph: it changes the colour of vertex 1
gap> CoherentConfiguration(Group((1, 2)), rec(group := Group(())));
Error, pwl: option group has no meaning where the input is a group

# Too much is refused before it is allocated.
gap> TwoExtension(IdentityMat(255), rec(memory_limit := 2^30));
Error, pwl: out of memory: this needs about 48388 MiB, and 1024 MiB are available
gap> CoherentConfiguration(Group((1, 2)), 30000, rec(memory_limit := 2^30));
Error, pwl: out of memory: this needs about 6866 MiB, and 1024 MiB are available

# The session goes on.
gap> WeisfeilerLeman(one);
[ [ 1 ] ]
