# Coherent configurations, and what they answer. The components are:
#
#   matrix  a buffer of class numbers from 0, which the library reads in place
#   report  the library's report
#   input   fail, or the input's layers, where those of cells hold one packed value for each class

BindGlobal("PWL_TYPE", NewType(NewFamily("CoherentConfigurationsFamily", IsCoherentConfiguration),
                               IsCoherentConfiguration and IsAttributeStoringRep));

BindGlobal("PWL_Objectify", {n, matrix, report, layers} -> ObjectifyWithAttributes(
  rec(matrix := MakeImmutable(matrix), report := Immutable(report), input := Immutable(layers)),
  PWL_TYPE, Order, n));

# `input` is what `matrix` is the closure of, or fail.
BindGlobal("PWL_NewConfiguration", function(n, matrix, report, input)
  local layers, layer;
  if not report.stable then
    PWL_Error("max_rounds stopped the run before the colouring was coherent; ",
              "WeisfeilerLeman returns such colourings");
  fi;
  layers := fail;
  if input <> fail and not input.anonymous then
    layers := List(input.layers, ShallowCopy);
    for layer in layers do
      if not layer.vertices then
        layer.data := PWL_Pack(PWL_InputColors(n, matrix, layer.data, report.rank));
      fi;
    od;
  fi;
  return PWL_Objectify(n, matrix, report, layers);
end);

BindGlobal("PWL_Summary", function(cc)
  local fibers;
  fibers := Pluralize(cc!.report.fibers, "fibre");
  return Concatenation("<coherent configuration of order ", String(Order(cc)), " and rank ",
                       String(Rank(cc)), " with ", StripLineBreakCharacters(fibers), ">");
end);

InstallMethod(ViewString, [IsCoherentConfiguration], PWL_Summary);
InstallMethod(String, [IsCoherentConfiguration], PWL_Summary);
InstallMethod(Display, [IsCoherentConfiguration], function(cc) Display(ColorMatrix(cc)); end);

# The numbering of classes is fixed by the partition, so equal partitions have equal buffers.
InstallMethod(\=, [IsCoherentConfiguration, IsCoherentConfiguration],
              {left, right} -> left!.matrix = right!.matrix);
InstallMethod(\<, [IsCoherentConfiguration, IsCoherentConfiguration],
              {left, right} -> left!.matrix < right!.matrix);

InstallOtherMethod(Rank, [IsCoherentConfiguration], cc -> cc!.report.rank);

InstallMethod(ColorMatrix, [IsCoherentConfiguration], cc -> PWL_Rows(cc!.matrix, Order(cc)));

InstallMethod(ClassOfCell, [IsCoherentConfiguration, IsInt, IsInt], function(cc, u, v)
  PWL_RequireRange("a vertex", u, 1, Order(cc));
  PWL_RequireRange("a vertex", v, 1, Order(cc));
  return PWL_At(cc!.matrix, (u - 1) * Order(cc) + v - 1) + 1;
end);

InstallOtherMethod(\[\,\], [IsCoherentConfiguration, IsInt, IsInt], ClassOfCell);

# The number of each vertex's fibre.
BindGlobal("PWL_Diagonal", cc -> PWL_Load(cc!.matrix, 0, Order(cc), Order(cc) + 1, 1));

InstallMethod(Fibers, [IsCoherentConfiguration], function(cc)
  local fibers, diagonal, v;
  fibers := List([1 .. cc!.report.fibers], i -> []);
  diagonal := PWL_Diagonal(cc);
  for v in [1 .. Order(cc)] do
    Add(fibers[diagonal[v]], v);
  od;
  return fibers;
end);

# The library's number for a class.
BindGlobal("PWL_Class", function(cc, c)
  PWL_RequireRange("a class", c, 1, Rank(cc));
  return c - 1;
end);

# The fields of the library's pwl_class, each with its place and what turns it into GAP's value.
BindGlobal("PWL_CLASS_FIELDS", Immutable(rec(
  row := [0, 1], column := [1, 1], transpose := [2, 1], valency := [3, 0], size := [4, 0])));

# One field of `count` classes from `first` on. Batches bound the buffer, and let Ctrl-C through.
BindGlobal("PWL_ClassField", function(cc, name, first, count)
  local field, values, batch, classes;
  field := PWL_CLASS_FIELDS.(name);
  PWL_ReserveWords(count);
  values := EmptyPlist(count);
  while Length(values) < count do
    batch := Minimum(count - Length(values), 2^20);
    classes := PWL_Classes(Order(cc), cc!.matrix, PWL_Class(cc, first + Length(values)), batch);
    Append(values, PWL_Load(classes, field[1], batch, 5, field[2]));
  od;
  return values;
end);

BindGlobal("PWL_AllClasses", {cc, name} -> MakeImmutable(PWL_ClassField(cc, name, 1, Rank(cc))));

InstallMethod(ClassSizes, [IsCoherentConfiguration], cc -> PWL_AllClasses(cc, "size"));
InstallMethod(Valencies, [IsCoherentConfiguration], cc -> PWL_AllClasses(cc, "valency"));
InstallMethod(TransposedClasses, [IsCoherentConfiguration], cc -> PWL_AllClasses(cc, "transpose"));

# A list of two, with its header and its handle, and its place in another list.
BindGlobal("PWL_PAIR_WORDS", 7);

InstallMethod(RepresentativeCells, [IsCoherentConfiguration], function(cc)
  local rows, columns;
  PWL_ReserveWords((2 + PWL_PAIR_WORDS) * Rank(cc));
  rows := PWL_AllClasses(cc, "row");
  columns := PWL_AllClasses(cc, "column");
  return MakeImmutable(List([1 .. Rank(cc)], c -> [rows[c], columns[c]]));
end);

InstallMethod(CellsOfClass, [IsCoherentConfiguration, IsInt], function(cc, c)
  local size, cells;
  size := PWL_ClassField(cc, "size", c, 1)[1];
  PWL_ReserveWords((1 + PWL_PAIR_WORDS) * size);
  cells := PWL_Relation(Order(cc), cc!.matrix, c - 1, size);
  return List([0 .. size - 1], i -> PWL_Load(cells, 2 * i, 2, 1, 1));
end);

BindGlobal("PWL_NoInput", function()
  PWL_Error("orbitals and 2-extensions have no input colours; to use the class numbers, ",
            "which depend on the order of the vertices, pass ColorMatrix(<cc>)");
end);

# For each class, its index in one of the input's layers. A layer of vertices covers only fibres.
BindGlobal("PWL_InputIndices", function(cc, layer)
  if layer.vertices then
    return List(Fibers(cc), fiber -> PWL_At(layer.data, fiber[1] - 1));
  fi;
  PWL_ReserveWords(2 * Rank(cc));
  return PWL_Load(PWL_Unpack(layer.data, Rank(cc)), 0, Rank(cc), 1, 0);
end);

InstallMethod(InputColors, [IsCoherentConfiguration], function(cc)
  local layers, indices;
  layers := cc!.input;
  if layers = fail then
    PWL_NoInput();
  fi;
  indices := List(layers, layer -> PWL_InputIndices(cc, layer));
  PWL_ReserveWords(Rank(cc));
  if Number(layers, layer -> not layer.vertices) > 1 then
    PWL_ReserveWords(Rank(cc) * (PWL_PAIR_WORDS + Length(layers)));
  fi;
  return MakeImmutable(List([1 .. Rank(cc)], c ->
    PWL_CellColor(layers, i -> indices[i][c], c <= cc!.report.fibers)));
end);

InstallMethod(IntersectionNumber, [IsCoherentConfiguration, IsInt, IsInt, IsInt], {cc, a, b, c} ->
  PWL_IntersectionNumber(Order(cc), cc!.matrix,
                         PWL_Class(cc, a), PWL_Class(cc, b), PWL_Class(cc, c)));

InstallMethod(IntersectionNumbers, [IsCoherentConfiguration, IsInt], function(cc, c)
  local numbers;
  numbers := PWL_IntersectionNumbers(Order(cc), cc!.matrix, PWL_Class(cc, c));
  return List([1 .. PWL_At(numbers, 0)], i -> PWL_Load(numbers, 3 * i - 2, 3, 1, 0) + [1, 1, 0]);
end);

# In the order of the library's numbers for them.
Perform([0 .. 4], function(number)
  local properties;
  properties := [IsHomogeneousConfiguration, IsSymmetricConfiguration, IsCommutative, IsPrimitive,
                 IsDiscreteConfiguration];
  InstallOtherMethod(properties[number + 1], [IsCoherentConfiguration], function(cc)
    local answer;
    answer := PWL_Buffer(1);
    PWL_Run(PWL_HasProperty, [Order(cc), cc!.matrix, number, answer], rec());
    return PWL_At(answer, 0) = 1;
  end);
end);
