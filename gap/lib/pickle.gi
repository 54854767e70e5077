# Lets a configuration cross between processes, as results of ParListByFork do. Both forms are frozen:
#
#   PWL1  [order, whole matrix, report, input]
#   PWL2  [order, stored rows, report, input, images under the generators or fail, elements or fail]
#
# Either may have the names of the vertices as a seventh part, which older readers pass over.

# A Schur ring's elements, unless they belong to a family that another process would not know.
BindGlobal("PWL_PortableElements", function(cc)
  if IsBound(cc!.elements) and (IsPermCollection(cc!.elements) or IsFFECollCollColl(cc!.elements)
                                or IsCyclotomicCollCollColl(cc!.elements)) then
    return cc!.elements;
  fi;
  return fail;
end);

InstallMethod(IO_Pickle, [IsFile, PWL.IsCoherentConfiguration], function(file, cc)
  local tag, parts, images, elements;
  tag := "PWL1";
  parts := [Order(cc), cc!.rows.data, cc!.report, cc!.input];
  images := fail;
  if cc!.rows.group <> fail then
    images := PWL_GeneratorImages(cc!.rows.group);
  fi;
  elements := PWL_PortableElements(cc);
  if images <> fail or elements <> fail then
    tag := "PWL2";
    Append(parts, [images, elements]);
  fi;
  if cc!.vertexNames <> fail and elements = fail and PWL_IsPortable(cc!.vertexNames) then
    parts{[5 .. 7]} := [images, fail, cc!.vertexNames];
  fi;
  if IO_Write(file, tag) = fail then
    return IO_Error;
  fi;
  return IO_Pickle(file, parts);
end);

BindGlobal("PWL_Unpickle", function(file)
  local parts, rows, cc;
  parts := IO_Unpickle(file);
  if not IsList(parts) then
    return IO_Error;
  fi;
  rows := rec(order := parts[1], group := fail, data := parts[2]);
  if IsBound(parts[5]) and parts[5] <> fail then
    rows.group := PWL_GroupOfImages(rows.order, parts[5], rec());
  fi;
  cc := PWL_Objectify(rows, parts[3], parts[4], fail);
  if IsBound(parts[7]) then
    cc!.vertexNames := Immutable(parts[7]);
  elif IsBound(parts[6]) and parts[6] <> fail then
    cc!.elements := Immutable(parts[6]);
    cc!.vertexNames := cc!.elements;
  fi;
  return cc;
end);

IO_Unpicklers.PWL1 := PWL_Unpickle;
IO_Unpicklers.PWL2 := PWL_Unpickle;
