# Automorphisms, by bliss or nauty. These take simple graphs with vertex colours, so the arc colours
# are written in binary, with a copy of the vertices for each bit.

# Labellings of the classes that, with the fibres, have the same automorphisms as the configuration.
# The input is one, and usually has far fewer colours than there are classes.
BindGlobal("PWL_Labellings", function(cc)
  local fiber, rows, columns, seen;
  if cc!.input <> fail then
    return List(Filtered(cc!.input, layer -> not layer.vertices),
                layer -> PWL_InputIndices(cc, layer));
  fi;
  # Classes between different pairs of fibres can share a label.
  fiber := PWL_Diagonal(cc);
  rows := PWL_AllClasses(cc, "row");
  columns := PWL_AllClasses(cc, "column");
  PWL_ReserveWords(2 * Rank(cc));
  seen := NullMat(Length(Fibers(cc)), Length(Fibers(cc)));
  return [List([1 .. Rank(cc)], function(c)
    local i, j;
    i := fiber[rows[c]];
    j := fiber[columns[c]];
    seen[i][j] := seen[i][j] + 1;
    return seen[i][j];
  end)];
end);

# One selection of classes off the diagonal for each bit. The commonest label gets no arcs.
BindGlobal("PWL_Bits", function(cc, labels)
  local arcs, values, weights, codes, bits, c;
  PWL_ReserveWords(4 * Rank(cc));
  arcs := [Length(Fibers(cc)) + 1 .. Rank(cc)];
  values := Set(labels{arcs});
  codes := List(arcs, c -> PositionSorted(values, labels[c]));
  weights := ListWithIdenticalEntries(Length(values), 0);
  for c in [1 .. Length(arcs)] do
    weights[codes[c]] := weights[codes[c]] - ClassSizes(cc)[arcs[c]];
  od;
  codes := OnTuples(codes, Sortex(weights)) - 1;
  bits := [];
  while ForAny(codes, code -> code > 0) do
    Add(bits, BlistList([1 .. Rank(cc)], arcs{PositionsProperty(codes, IsOddInt)}));
    codes := List(codes, code -> QuoInt(code, 2));
  od;
  return bits;
end);

# A simple graph with colour classes whose automorphisms act on [1 .. n] as the configuration's do.
BindGlobal("PWL_Encode", function(cc)
  local n, neighbors, cells, attach, bare, bit, back, start;
  n := Order(cc);
  neighbors := List([1 .. n], v -> []);
  cells := List(Fibers(cc), ShallowCopy);

  # Adds a copy of the vertices, each joined to its original and to the given neighbours.
  attach := function(lists)
    local start, v;
    start := Length(neighbors);
    for v in [1 .. n] do
      Add(neighbors[v], start + v);
      Add(lists[v], v, 1);
    od;
    Append(neighbors, lists);
    Append(cells, List(Fibers(cc), fiber -> fiber + start));
  end;

  bare := true;
  for bit in Concatenation(List(PWL_Labellings(cc), labels -> PWL_Bits(cc, labels))) do
    back := bit{TransposedClasses(cc)};
    start := Length(neighbors);
    if back <> bit then
      # Tails in one copy, and heads in the next.
      attach(PWL_Neighbors(cc, bit, start + n));
      attach(PWL_Neighbors(cc, back, start));
    elif bare then
      neighbors{[1 .. n]} := ListN(PWL_Neighbors(cc, bit, 0), neighbors{[1 .. n]}, Concatenation);
      bare := false;
    else
      attach(PWL_Neighbors(cc, bit, start));
    fi;
  od;
  return rec(neighbors := neighbors, cells := cells);
end);

BindGlobal("PWL_AUTOMORPHISM_FINDERS", MakeImmutable(rec(
  Digraphs := graph ->
    AutomorphismGroup(PWL_From("Digraphs", "DigraphNC")(graph.neighbors), graph.cells),
  GRAPE := graph -> PWL_From("GRAPE", "AutGroupGraph")(
    rec(graph := PWL_GrapeGraph(Length(graph.neighbors), fail, graph.neighbors),
        colourClasses := graph.cells)))));

BindGlobal("PWL_AutomorphismGroup", function(cc, package)
  local group;
  group := PWL_AUTOMORPHISM_FINDERS.(package)(PWL_Encode(cc));
  return Group(List(GeneratorsOfGroup(group), g -> RestrictedPerm(g, [1 .. Order(cc)])), ());
end);

InstallOtherMethod(AutomorphismGroup, [IsCoherentConfiguration], function(cc)
  local package;
  if IsDiscreteConfiguration(cc) then
    return Group(());
  fi;
  package := First(["Digraphs", "GRAPE"], IsPackageLoaded);
  if package = fail then
    PWL_Error("automorphisms need the package Digraphs or GRAPE: load one first");
  fi;
  return PWL_AutomorphismGroup(cc, package);
end);

InstallMethod(IsSchurian, [IsCoherentConfiguration], cc ->
  IsDiscreteConfiguration(cc) or cc = CoherentConfiguration(AutomorphismGroup(cc), Order(cc)));
