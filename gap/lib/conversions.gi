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

# For each stored row, the set of its vertex's out-neighbours in the selected classes.
BindGlobal("PWL_StoredNeighbors", function(cc, selection)
  local rows, count;
  rows := cc!.rows;
  count := Length(PWL_StoredVertices(rows.order, rows.group));
  PWL_ReserveWords(2 * Minimum(Sum(ListBlist(ClassSizes(cc), selection)), count * rows.order));
  return List([1 .. count], i -> ListBlist([1 .. rows.order], selection{PWL_StoredRow(rows, i)}));
end);

# The same for every vertex, with `offset` added to each neighbour.
BindGlobal("PWL_Neighbors", function(cc, selection, offset)
  local group, lists;
  group := cc!.rows.group;
  lists := PWL_StoredNeighbors(cc, selection);
  if group <> fail then
    lists := PWL_SpreadNeighbors(group, group.roots, lists);
    Perform(lists, Sort);
  fi;
  if offset <> 0 then
    Apply(lists, list -> list + offset);
  fi;
  return lists;
end);

# GRAPE's representatives are the roots, so `neighbors` has a list for each stored row.
BindGlobal("PWL_GrapeGraph", function(n, group, neighbors)
  local object, graph;
  object := Group(());
  if group <> fail then
    object := PWL_GroupObject(group);
  fi;
  graph := PWL_From("GRAPE", "NullGraph")(object, n);
  graph.adjacencies := neighbors;
  Unbind(graph.isSimple);
  return graph;
end);

InstallMethod(AdjacencyMatrixOfClasses, [IsCoherentConfiguration, IsObject], function(cc, classes)
  local entries;
  PWL_RequireClasses(cc, classes);
  PWL_ReserveWords(Rank(cc));
  entries := ListWithIdenticalEntries(Rank(cc), 0);
  entries{classes} := ListWithIdenticalEntries(Length(classes), 1);
  return PWL_Lists(cc!.rows, row -> entries{row}, rec());
end);

InstallMethod(AdjacencyMatrices, [IsCoherentConfiguration], function(cc)
  PWL_RequireOrder(Order(cc));
  PWL_ReserveWords(Rank(cc) * Order(cc) * (Order(cc) + PWL_PAIR_WORDS));
  return MakeImmutable(List([1 .. Rank(cc)], c -> AdjacencyMatrixOfClasses(cc, [c])));
end);

InstallMethod(GrapeGraphOfClasses, [IsCoherentConfiguration, IsObject], {cc, classes} ->
  PWL_GrapeGraph(Order(cc), cc!.rows.group, PWL_StoredNeighbors(cc, PWL_Selection(cc, classes))));

InstallMethod(DigraphOfClasses, [IsCoherentConfiguration, IsObject], {cc, classes} ->
  PWL_From("Digraphs", "Digraph")(PWL_Neighbors(cc, PWL_Selection(cc, classes), 0)));

InstallMethod(AsAssociationScheme, [IsCoherentConfiguration], function(cc)
  local construct;
  construct := PWL_From("AssociationSchemes", "HomogeneousCoherentConfigurationNC");
  if Length(Fibers(cc)) <> 1 then
    PWL_Error("an association scheme has one fibre, and this has ", Length(Fibers(cc)));
  fi;
  PWL_RequireOrder(Order(cc));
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
  PWL_RequireOrder(Order(cc));
  PWL_ReserveWords(2 * PWL_PAIR_WORDS * Order(cc)^2);
  graph := construct(ColorMatrix(cc));
  PWL_From("COCO2P", "SetIsWLStableColorGraph")(graph, true);
  return graph;
end);
