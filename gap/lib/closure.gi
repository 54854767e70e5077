# Closures, extensions and orbitals.

BindGlobal("PWL_Close", function(input, options)
  local n, colors, matrix, report;
  n := input.order;
  colors := PWL_Flatten(input, options);
  # The layers are needed afterwards, but a matrix made from several can be overwritten.
  matrix := colors;
  if Length(input.layers) = 1 then
    matrix := PWL_NewMatrix(n, 1, options);
  fi;
  report := PWL_Compute("closure", n, PWL_Closure, [n, colors, matrix], options);
  return PWL_NewConfiguration(n, matrix, report, input);
end);

InstallGlobalFunction(WeisfeilerLeman, function(x, rest...)
  local options, input, n, colors, matrix;
  options := PWL_Options(rest);
  input := PWL_Read(x, false, options);
  n := input.order;
  colors := PWL_Flatten(input, options);
  # In place, unless the buffer belongs to a configuration.
  matrix := colors;
  if not IsMutable(colors) then
    matrix := PWL_NewMatrix(n, 1, options);
  fi;
  PWL_Compute("closure", n, PWL_Closure, [n, colors, matrix], options);
  return PWL_Rows(matrix, n);
end);

InstallGlobalFunction(CoherentClosure, function(x, rest...)
  local options;
  options := PWL_Options(rest);
  return PWL_Close(PWL_Read(x, false, options), options);
end);

# The points become a layer of vertex colours, so that the result remembers them as input.
PWL_InstallWithOptions(PointExtension, 2, function(x, points, options)
  local input, marks, i;
  input := PWL_Read(x, false, options);
  if not IsDenseList(points) then
    PWL_Error("<points> must be a list of vertices");
  fi;
  marks := ListWithIdenticalEntries(input.order, 0);
  for i in Reversed([1 .. Length(points)]) do
    PWL_RequireRange("a point", points[i], 1, input.order);
    marks[points[i]] := i;
  od;
  Add(input.layers, PWL_VertexLayer(marks));
  return PWL_Close(input, options);
end);

PWL_InstallWithOptions(TwoExtension, 1, function(x, options)
  local input, n, matrix, report;
  input := PWL_Read(x, false, options);
  n := input.order;
  if n^2 > PWL_MAX_ORDER then
    PWL_Error("the 2-extension would have order ", n^2, ", and the limit is ", PWL_MAX_ORDER);
  fi;
  matrix := PWL_NewMatrix(n^2, 3, options);
  report := PWL_Compute("2-extension", n^2, PWL_TwoExtension,
                        [n, PWL_Flatten(input, options), matrix], options);
  return PWL_NewConfiguration(n^2, matrix, report, fail);
end);

# `rest` is [], [n], [domain] or [domain, action], and then perhaps the options.
BindGlobal("PWL_OrbitalConfiguration", function(group, rest)
  local options, n, generators, matrix, images, i, report, cc;
  options := rec();
  if Length(rest) > 0 and IsRecord(Last(rest)) then
    options := PWL_Options([Remove(rest)]);
  fi;
  generators := GeneratorsOfGroup(group);
  if Length(rest) in [1, 2] and IsListOrCollection(rest[1]) then
    rest[1] := AsList(rest[1]);
    n := Length(rest[1]);
    PWL_RequireOrder(n);
    generators := List(generators, g -> CallFuncList(Permutation, Concatenation([g], rest)));
    if fail in generators or not IsDuplicateFreeList(rest[1]) then
      PWL_Error("the group does not permute the domain");
    fi;
  elif Length(rest) <= 1 and IsPermGroup(group) then
    n := LargestMovedPoint(group);
    if Length(rest) = 1 then
      PWL_RequireOrder(n);
      PWL_RequireRange("the degree", rest[1], n, PWL_MAX_ORDER);
      n := rest[1];
    fi;
  else
    PWL_Error("usage: CoherentConfiguration(<permutation group>[, <degree>]) or ",
              "CoherentConfiguration(<group>, <domain>[, <action>])");
  fi;

  matrix := PWL_NewMatrix(n, 2, options);
  images := PWL_Buffer(n * Length(generators));
  for i in [1 .. Length(generators)] do
    PWL_Store(images, (i - 1) * n, List([1 .. n], v -> v^generators[i] - 1));
  od;
  report := PWL_Compute("orbitals", n, PWL_Orbitals, [n, images, matrix], options);
  cc := PWL_NewConfiguration(n, matrix, report, fail);
  SetIsSchurian(cc, true);
  return cc;
end);

InstallGlobalFunction(CoherentConfiguration, function(x, rest...)
  local options, input, test, matrix;
  if not IsList(x) and IsGroup(x) then
    return PWL_OrbitalConfiguration(x, rest);
  fi;
  options := PWL_Options(rest);
  if not IsList(x) and IsCoherentConfiguration(x) and IsEmpty(RecNames(options)) then
    return x;
  fi;
  input := PWL_Read(x, true, options);
  test := PWL_Test(input, options);
  if not test.coherent then
    PWL_Error("not coherent: ", PWL_Witness(test).reason, "; see CoherentClosure");
  fi;
  # The closure of a coherent input only numbers its classes.
  matrix := PWL_NewMatrix(input.order, 1, options);
  if PWL_Run(PWL_Closure, [input.order, PWL_Flatten(input, options), matrix],
             PWL_Resources(options)).rank <> test.report.rank then
    PWL_Error("not coherent, though the test said so by chance; raise error_bits");
  fi;
  return PWL_NewConfiguration(input.order, matrix, test.report, input);
end);
