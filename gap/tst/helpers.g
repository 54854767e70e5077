# Inputs for the tests, and plain implementations that share nothing with the package.

PWLTest := rec();

PWLTest.Table := {points, entry} -> List(points, x -> List(points, y -> entry(x, y)));

PWLTest.Graph := {points, adjacent} ->
  PWLTest.Table(points, {x, y} -> Position([false, true], adjacent(x, y)) - 1);

PWLTest.Path := n -> PWLTest.Graph([1 .. n], {u, v} -> AbsInt(u - v) = 1);
PWLTest.Cycle := n -> PWLTest.Graph([1 .. n], {u, v} -> (u - v) mod n in [1, n - 1]);
PWLTest.Cube := d -> PWLTest.Graph(Tuples([0, 1], d), {x, y} -> (x - y)^2 = 1);
PWLTest.Petersen := PWLTest.Graph(Combinations([1 .. 5], 2), {x, y} -> Intersection(x, y) = []);

PWLTest.Torus := steps ->
  PWLTest.Graph(Tuples([0 .. 3], 2), {x, y} -> (y - x) mod 4 in steps or (x - y) mod 4 in steps);
PWLTest.Shrikhande := PWLTest.Torus([[0, 1], [1, 0], [1, 1]]);
PWLTest.Rook := PWLTest.Torus([[0, 1], [0, 2], [1, 0], [2, 0]]);

# The adjacency matrix of a GRAPE graph, by GRAPE's own function.
PWLTest.Adjacencies := graph -> List([1 .. graph.order], function(u)
  local row, v;
  row := ListWithIdenticalEntries(graph.order, 0);
  for v in ValueGlobal("Adjacency")(graph, u) do
    row[v] := 1;
  od;
  return row;
end);

# The matrix after vertex v has been renamed v^g.
PWLTest.Relabel := {matrix, g} -> Permuted(List(matrix, row -> Permuted(row, g)), g);

# Small coloured digraphs with some symmetry: a random colouring of the cycles of a permutation on
# cells, perhaps made symmetric.
PWLTest.Samples := function(count)
  local source;
  source := RandomSource(IsMersenneTwister, count);
  return List([1 .. count], function(i)
    local n, g, matrix, orbit, color, cell;
    n := Random(source, 1, 9);
    g := Random(source, SymmetricGroup(n));
    matrix := NullMat(n, n);
    for orbit in Cycles(g, Tuples([1 .. n], 2), OnPairs) do
      color := Random(source, 0, 1 + i mod 3);
      for cell in orbit do
        matrix[cell[1]][cell[2]] := color;
      od;
    od;
    return matrix + (i mod 2) * TransposedMat(matrix);
  end);
end;

# Numbers the values of a matrix as classes are numbered.
PWLTest.Number := function(matrix)
  local values;
  values := DuplicateFreeList(Concatenation(List([1 .. Length(matrix)], v -> matrix[v][v]),
                                            Concatenation(matrix)));
  return List(matrix, row -> List(row, value -> Position(values, value)));
end;

PWLTest.Rainbow := matrix -> PWLTest.Number(PWLTest.Table([1 .. Length(matrix)],
  {u, v} -> [u = v, matrix[u][v], matrix[v][u]]));

PWLTest.Paths := {matrix, u, v} ->
  Collected(List([1 .. Length(matrix)], w -> [matrix[u][w], matrix[w][v]]));

PWLTest.Round := matrix -> PWLTest.Number(PWLTest.Table([1 .. Length(matrix)],
  {u, v} -> [matrix[u][v], PWLTest.Paths(matrix, u, v)]));

PWLTest.Closure := function(matrix)
  local before;
  matrix := PWLTest.Rainbow(matrix);
  repeat
    before := matrix;
    matrix := PWLTest.Round(matrix);
  until matrix = before;
  return matrix;
end;

PWLTest.Orbitals := function(group, n)
  local matrix, orbit, cell;
  matrix := NullMat(n, n);
  for orbit in OrbitsDomain(group, Tuples([1 .. n], 2), OnPairs) do
    for cell in orbit do
      matrix[cell[1]][cell[2]] := orbit[1];
    od;
  od;
  return PWLTest.Number(matrix);
end;

# Whether `witness` shows, by counting, that `matrix` is not coherent.
PWLTest.IsWitness := function(matrix, witness)
  local cells, colors;
  cells := witness.cells;
  if ForAny(cells, cell -> matrix[cell[1]][cell[2]] <> witness.color) then
    return false;
  elif witness.kind = "diagonal" then
    return cells[1][1] = cells[1][2] and cells[2][1] <> cells[2][2];
  fi;
  colors := witness.colors;
  if witness.kind = "transpose" then
    return colors = List(cells, cell -> matrix[cell[2]][cell[1]]) and colors[1] <> colors[2];
  fi;
  return witness.counts[1] <> witness.counts[2]
    and colors = [matrix[cells[1][1]][witness.middle], matrix[witness.middle][cells[1][2]]]
    and witness.counts = List(cells, cell -> Number([1 .. Length(matrix)],
          w -> [matrix[cell[1]][w], matrix[w][cell[2]]] = colors));
end;

# Whether some permutation, of all there are, takes one matrix to the other up to `Normal`.
PWLTest.AreIsomorphic := {x, y, Normal} -> Length(x) = Length(y)
  and ForAny(SymmetricGroup(Length(x)), g -> Normal(PWLTest.Relabel(x, g)) = Normal(y));

# Equal for two matrices just if they differ by a bijection of the colours.
PWLTest.Pattern := matrix -> List(Concatenation(matrix), value -> Position(Concatenation(matrix), value));

# The graph of a Latin square: cells are adjacent if they share a row, a column or a symbol.
PWLTest.Latin := square -> PWLTest.Graph(Tuples([1 .. Length(square)], 2), {x, y} -> x <> y
  and (x[1] = y[1] or x[2] = y[2] or square[x[1]][x[2]] = square[y[1]][y[2]]));

# The triangular graph T(8), switched at some edges of K(8).
PWLTest.Switched := edges -> PWLTest.Graph(Combinations([1 .. 8], 2), {x, y} -> x <> y
  and (Intersection(x, y) <> []) = ((x in edges) = (y in edges)));
PWLTest.Chang := {} -> List([[[1, 2], [3, 4], [5, 6], [7, 8]],
  [[1, 2], [2, 3], [1, 3], [4, 5], [5, 6], [6, 7], [7, 8], [4, 8]],
  [[1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7], [7, 8], [1, 8]]], PWLTest.Switched);

# Whether a call ends in an error that has these words, for messages whose figures vary.
PWLTest.Refuses := function(func, args, words)
  local text, output, breaks, returned;
  text := "";
  output := ERROR_OUTPUT;
  breaks := BreakOnError;
  MakeReadWriteGlobal("ERROR_OUTPUT");
  ERROR_OUTPUT := OutputTextString(text, true);
  SetPrintFormattingStatus(ERROR_OUTPUT, false);
  BreakOnError := false;
  returned := CALL_WITH_CATCH(func, args)[1];
  BreakOnError := breaks;
  ERROR_OUTPUT := output;
  MakeReadOnlyGlobal("ERROR_OUTPUT");
  return not returned and PositionSublist(text, words) <> fail;
end;

# Whether a thin scheme has its group's table. A class takes the identity to its first cell's column.
PWLTest.HasThinTable := function(G)
  local cc, table, elements;
  cc := PWL.CoherentConfiguration(G, AsSSortedList(G), OnRight);
  table := PWL.PWLCharacterTable(cc);
  elements := List(PWL.RepresentativeCells(cc), cell -> AsSSortedList(G)[cell[2]]);
  return table.degrees = table.multiplicities and table.degrees = List(table.values, row -> row[1])
    and SortedList(table.values) = Set(Irr(G), chi -> List(elements, g -> g^chi));
end;

# Whether orbitals have a character for each constituent of the permutation character, with degree
# and multiplicity exchanged.
PWLTest.HasOrbitalTable := function(G)
  local table, fixed;
  table := PWL.PWLCharacterTable(PWL.CoherentConfiguration(G));
  fixed := ClassFunction(G, List(ConjugacyClasses(G),
                                 class -> LargestMovedPoint(G) - NrMovedPoints(Representative(class))));
  return SortedList(TransposedMat([table.degrees, table.multiplicities])) = SortedList(
    Filtered(List(Irr(G), chi -> [ScalarProduct(chi, fixed), chi[1]]), pair -> pair[1] > 0));
end;

# Whether the table gives central idempotents that add up to 1, as many as the centre has dimensions.
PWLTest.HasTable := function(cc)
  local table, A, units;
  table := PWL.PWLCharacterTable(cc);
  A := PWL.AdjacencyMatrices(cc);
  units := ListN(table.values, table.multiplicities,
                 {row, m} -> m * ListN(ComplexConjugate(row), PWL.ClassSizes(cc), \/) * A);
  return Sum(units) = IdentityMat(Order(cc))
    and ForAll(units, e -> e^2 = e and ForAll(A, a -> a * e = e * a))
    and List(units, e -> RankMat(List(A, a -> Concatenation(a * e)))) = List(table.degrees, d -> d^2)
    and List(units, TraceMat) = ListN(table.degrees, table.multiplicities, \*)
    and table.multiplicities[1] = 1 and table.degrees[1] = Length(PWL.Fibers(cc))
    and Length(units) = Rank(cc)
      - RankMat(List(A, a -> Concatenation(List(A, b -> Concatenation(a * b - b * a)))));
end;
