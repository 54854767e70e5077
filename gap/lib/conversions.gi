# From a configuration to matrices, and to other packages' objects. input.gi has the way back.

# A function of another package.
BindGlobal("PWL_From", function(package, name)
  if not IsPackageLoaded(package) then
    PWL_Error("this needs the package ", package, ": call LoadPackage(\"", package, "\") first");
  fi;
  return ValueGlobal(name);
end);

BindGlobal("PWL_RequireClasses", function(cc, classes)
  if not IsDenseList(classes) then
    PWL_Error("<classes> must be a list without holes");
  fi;
  Perform(classes, c -> PWL_Class(cc, c));
end);

# A list of classes as a boolean list.
BindGlobal("PWL_Selection", function(cc, classes)
  PWL_RequireClasses(cc, classes);
  return BlistList([1 .. Rank(cc)], classes);
end);

# For each vertex, the set of its out-neighbours in the selected classes, each plus `offset`.
BindGlobal("PWL_Neighbors", function(cc, selection, offset)
  local n, sizes;
  n := Order(cc);
  sizes := ListBlist(ClassSizes(cc), selection);
  PWL_ReserveWords(2 * Sum(sizes));
  return List([1 .. n], u ->
    ListBlist([offset + 1 .. offset + n], selection{PWL_Row(cc!.matrix, n, u)}));
end);

BindGlobal("PWL_GrapeGraph", function(neighbors)
  local graph;
  graph := PWL_From("GRAPE", "NullGraph")(Group(()), Length(neighbors));
  graph.adjacencies := neighbors;
  Unbind(graph.isSimple);
  return graph;
end);

InstallMethod(AdjacencyMatrixOfClasses, [IsCoherentConfiguration, IsObject], function(cc, classes)
  local n, entries;
  n := Order(cc);
  PWL_RequireClasses(cc, classes);
  PWL_ReserveWords(n^2 + Rank(cc));
  entries := ListWithIdenticalEntries(Rank(cc), 0);
  entries{classes} := ListWithIdenticalEntries(Length(classes), 1);
  return List([1 .. n], u -> entries{PWL_Row(cc!.matrix, n, u)});
end);

InstallMethod(AdjacencyMatrices, [IsCoherentConfiguration], function(cc)
  PWL_ReserveWords(Rank(cc) * Order(cc) * (Order(cc) + PWL_PAIR_WORDS));
  return MakeImmutable(List([1 .. Rank(cc)], c -> AdjacencyMatrixOfClasses(cc, [c])));
end);

InstallMethod(GrapeGraphOfClasses, [IsCoherentConfiguration, IsObject], {cc, classes} ->
  PWL_GrapeGraph(PWL_Neighbors(cc, PWL_Selection(cc, classes), 0)));

InstallMethod(DigraphOfClasses, [IsCoherentConfiguration, IsObject], {cc, classes} ->
  PWL_From("Digraphs", "Digraph")(PWL_Neighbors(cc, PWL_Selection(cc, classes), 0)));

InstallMethod(AsAssociationScheme, [IsCoherentConfiguration], function(cc)
  local construct;
  construct := PWL_From("AssociationSchemes", "HomogeneousCoherentConfigurationNC");
  if Length(Fibers(cc)) <> 1 then
    PWL_Error("an association scheme has one fibre, and this has ", Length(Fibers(cc)));
  fi;
  PWL_ReserveWords(3 * Order(cc)^2);
  return construct(ColorMatrix(cc) - 1);
end);

# COCO2P first lists the orbitals of the trivial group, with a pair and more for every cell.
InstallMethod(AsColorGraph, [IsCoherentConfiguration], function(cc)
  local construct, graph;
  construct := PWL_From("COCO2P", "ColorGraphByMatrix");
  if Order(cc) = 0 then
    PWL_Error("a colour graph needs a vertex");
  fi;
  PWL_ReserveWords(2 * PWL_PAIR_WORDS * Order(cc)^2);
  graph := construct(ColorMatrix(cc));
  PWL_From("COCO2P", "SetIsWLStableColorGraph")(graph, true);
  return graph;
end);
