# Reads every kind of input into rec(order, layers, isGraph, anonymous); colors.gi describes layers.
#
# `isGraph` is true if a graph object took part, whose diagonal a test for coherence sets apart.
# `anonymous` is true if class numbers stand in for colours: they depend on the order of vertices.

BindGlobal("PWL_Input", {n, layer, isGraph} ->
  rec(order := n, layers := [layer], isGraph := isGraph, anonymous := false));

# An input is of no use without room for the result and for the library's own copy.
BindGlobal("PWL_EmptyLayer", {n, options} ->
  rec(vertices := false, data := PWL_NewMatrix(n, 3, options)));

BindGlobal("PWL_ReadMatrix", function(matrix, options)
  local n, u, hint, layer;
  n := Length(matrix);
  PWL_RequireOrder(n);
  for u in [1 .. n] do
    if not IsBound(matrix[u]) then
      PWL_Error("the matrix has a hole in place of row ", u);
    elif not IsList(matrix[u]) then
      PWL_Error("row ", u, " of the matrix is not a list");
    elif Length(matrix[u]) <> Length(matrix[1]) then
      PWL_Error("the matrix is ragged: row 1 has length ", Length(matrix[1]), " and row ", u,
                " has length ", Length(matrix[u]));
    fi;
  od;
  if n > 0 and Length(matrix[1]) <> n then
    hint := "";
    if IsBound(matrix[1][1]) and IsList(matrix[1][1]) then
      hint := "; give several matrices as rec(layers := [...])";
    fi;
    PWL_Error("the matrix is not square: it is ", n, " by ", Length(matrix[1]), hint);
  fi;
  layer := PWL_FillLayer(PWL_EmptyLayer(n, options), n, n, u -> PWL_Plain(matrix[u]));
  if n > 2 and IsBound(layer.palette) and ForAll(layer.palette, entry ->
       IsDenseList(entry) and Length(entry) = n and ForAll(entry, IsRat)) then
    Info(InfoWarning, 1, "pwl: this list is read as one matrix whose entries are vectors; ",
         "give several matrices as rec(layers := [...])");
  fi;
  return PWL_Input(n, layer, false);
end);

BindGlobal("PWL_AddNeighbors", function(layer, n, u, neighbors)
  if not IsList(neighbors) or not PWL_AddArcs(layer.data, n, u, PWL_Plain(neighbors)) then
    PWL_Error("the neighbours of vertex ", u, " must be a list of integers from 1 to ", n);
  fi;
end);

# GRAPE stores one row for each orbit. Its own Adjacency applies a whole word to get another, which
# for a cyclic group makes the matrix cost n^3. Here each row is one generator from a known one.
BindGlobal("PWL_ReadGrape", function(graph, options)
  local n, layer, generators, queue, known, i, u, images;
  if not ForAll(["order", "group", "representatives", "adjacencies"],
                name -> IsBound(graph.(name))) then
    PWL_Error("a GRAPE graph needs order, group, representatives and adjacencies");
  fi;
  n := graph.order;
  if LargestMovedPoint(graph.group) > n then
    PWL_Error("the group of a GRAPE graph must permute its vertices");
  fi;
  layer := PWL_EmptyLayer(n, options);
  generators := List(GeneratorsOfGroup(graph.group), g -> PWL_Plain(OnTuples([1 .. n], g)));
  queue := List(graph.representatives);
  known := BlistList([1 .. n], queue);
  for i in [1 .. Length(queue)] do
    PWL_AddNeighbors(layer, n, queue[i], graph.adjacencies[i]);
  od;
  for u in queue do
    for images in generators do
      if not known[images[u]] then
        PWL_MoveRow(layer.data, u, images);
        known[images[u]] := true;
        Add(queue, images[u]);
      fi;
    od;
  od;
  if Length(queue) <> n then
    PWL_Error("the representatives of a GRAPE graph must meet every orbit of its group");
  fi;
  return PWL_Input(n, layer, true);
end);

BindGlobal("PWL_ReadNeighbors", function(neighbors, options)
  local n, layer, u;
  n := Length(neighbors);
  layer := PWL_EmptyLayer(n, options);
  for u in [1 .. n] do
    PWL_AddNeighbors(layer, n, u, neighbors[u]);
  od;
  return PWL_Input(n, layer, true);
end);

BindGlobal("PWL_ReadRelation", function(relation, n, options)
  local layer, pair;
  if not IsList(relation) then
    if IsBinaryRelation(relation) and IsBinaryRelationOnPointsRep(relation) then
      return PWL_ReadNeighbors(Successors(relation), options);
    fi;
    PWL_Error("a relation must be a list of pairs, or a binary relation on points");
  elif n = fail then
    PWL_Error("a list of pairs needs the number of vertices: add the component order");
  fi;
  layer := PWL_EmptyLayer(n, options);
  for pair in relation do
    if not IsDenseList(pair) or Length(pair) <> 2
       or not ForAll(pair, v -> IsPosInt(v) and v <= n) then
      PWL_Error("a relation must consist of pairs of integers from 1 to ", n);
    fi;
    PWL_Store(layer.data, (pair[1] - 1) * n + pair[2] - 1, [1]);
  od;
  return PWL_Input(n, layer, true);
end);

# The cells are numbered from 0, as in the other languages.
BindGlobal("PWL_ReadColourClasses", function(cells, n)
  local colors, i, v;
  if not IsDenseList(cells) or not ForAll(cells, IsDenseList) then
    PWL_Error("colourClasses must be a list of lists of vertices");
  fi;
  colors := [];
  for i in [1 .. Length(cells)] do
    for v in cells[i] do
      PWL_RequireRange("a vertex in colourClasses", v, 1, n);
      if IsBound(colors[v]) then
        PWL_Error("vertex ", v, " occurs twice in colourClasses");
      fi;
      colors[v] := i - 1;
    od;
  od;
  v := First([1 .. n], w -> not IsBound(colors[w]));
  if v <> fail then
    PWL_Error("vertex ", v, " is missing from colourClasses");
  fi;
  return PWL_VertexLayer(colors);
end);

# A configuration stands for the input that it came from, unless it has none or `asClasses` is set.
BindGlobal("PWL_ReadConfiguration", function(cc, asClasses, options)
  local input, layer;
  if asClasses or cc!.input = fail then
    layer := rec(vertices := false, data := cc!.matrix, palette := [1 .. Rank(cc)]);
    return rec(order := Order(cc), layers := [layer], isGraph := false, anonymous := true);
  fi;
  input := rec(order := Order(cc), layers := List(cc!.input, ShallowCopy), isGraph := false,
               anonymous := false);
  for layer in input.layers do
    if not layer.vertices then
      PWL_Afford(3 * Length(cc!.matrix), options);
      layer.data := PWL_Lookup(cc!.matrix, PWL_Unpack(layer.data, Rank(cc)));
    fi;
  od;
  return input;
end);

# Other packages' names are looked up when needed, so that they may be loaded later or never.
BindGlobal("PWL_IsFrom", {package, filter, x} ->
  IsPackageLoaded(package) and ValueGlobal(filter)(x));

DeclareGlobalName("PWL_Read");

BindGlobal("PWL_ReadRecord", function(x, asClasses, options)
  local known, name, list, n, parts, input;
  known := ["graph", "layers", "relations", "order", "vertex_colors", "colourClasses"];
  for name in RecNames(x) do
    # GRAPE leaves its results in the record.
    if not name in known and not name in ["autGroup", "canonicalLabelling"] then
      PWL_Error("unknown component ", name, " in the input; the components are ",
                JoinStringsWithSeparator(known, ", "));
    fi;
  od;
  list := function(name)
    if not IsBound(x.(name)) then
      return [];
    elif not IsDenseList(x.(name)) then
      PWL_Error(name, " must be a list without holes");
    fi;
    return x.(name);
  end;

  parts := List(list("layers"), part -> PWL_Read(part, asClasses, options));
  if IsBound(x.graph) then
    Add(parts, PWL_Read(x.graph, asClasses, options), 1);
  fi;
  n := fail;
  if IsBound(x.order) then
    PWL_RequireRange("order", x.order, 0, PWL_MAX_ORDER);
    n := x.order;
  elif Length(parts) > 0 then
    n := parts[1].order;
  fi;
  Append(parts, List(list("relations"), part -> PWL_ReadRelation(part, n, options)));
  if Length(parts) = 0 then
    PWL_Error("the input needs a graph, a layer or a relation");
  elif n = fail then
    n := parts[1].order;
  fi;
  if ForAny(parts, part -> part.order <> n) then
    PWL_Error("the parts of the input differ in order: ", n, " and ",
              First(parts, part -> part.order <> n).order);
  fi;

  input := rec(order := n, layers := Concatenation(List(parts, part -> part.layers)),
               isGraph := ForAny(parts, part -> part.isGraph),
               anonymous := ForAny(parts, part -> part.anonymous));
  if IsBound(x.vertex_colors) then
    if Length(list("vertex_colors")) <> n then
      PWL_Error("vertex_colors has length ", Length(x.vertex_colors), ", but the order is ", n);
    fi;
    Add(input.layers, PWL_VertexLayer(x.vertex_colors));
  fi;
  if IsBound(x.colourClasses) then
    Add(input.layers, PWL_ReadColourClasses(x.colourClasses, n));
  fi;
  return input;
end);

BindGlobal("PWL_Read", function(x, asClasses, options)
  local names;
  # Lists come first: any other test would work out a list's type, from all its entries.
  if IsList(x) then
    return PWL_ReadMatrix(x, options);
  elif IsRecord(x) and IsBound(x.isGraph) then
    return PWL_ReadGrape(x, options);
  elif IsRecord(x) then
    return PWL_ReadRecord(x, asClasses, options);
  elif IsCoherentConfiguration(x) then
    return PWL_ReadConfiguration(x, asClasses, options);
  elif IsMatrixObj(x) then
    return PWL_ReadMatrix(Unpack(x), options);
  elif PWL_IsFrom("Digraphs", "IsDigraph", x) then
    return PWL_ReadNeighbors(ValueGlobal("OutNeighbours")(x), options);
  elif PWL_IsFrom("AssociationSchemes", "IsHomogeneousCoherentConfiguration", x) then
    return PWL_ReadMatrix(ValueGlobal("RelationMatrix")(x), options);
  elif PWL_IsFrom("COCO2P", "IsColorGraph", x) then
    names := ValueGlobal("ColorNames")(x);
    return PWL_ReadMatrix(List(ValueGlobal("AdjacencyMatrix")(x), row -> names{row}), options);
  fi;
  PWL_Error("the input must be a square matrix, a graph, a digraph, a coherent configuration ",
            "or a record of these");
end);

# The form that the kernel takes. `names` gives a layer's names, or fail.
BindGlobal("PWL_KernelGraph", {input, names} -> Concatenation([input.order],
  List(input.layers, layer -> [Position([false, true], layer.vertices) - 1, layer.data,
                               names(layer)])));

# One matrix for all the layers. It may be the buffer of the only layer.
BindGlobal("PWL_Flatten", function(input, options)
  local colors;
  if Length(input.layers) = 1 then
    return input.layers[1].data;
  fi;
  colors := PWL_NewMatrix(input.order, 2, options);
  PWL_Run(PWL_Overlay, [PWL_KernelGraph(input, ReturnFail), colors], PWL_Resources(options));
  return colors;
end);
