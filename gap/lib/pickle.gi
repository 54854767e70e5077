# Lets a configuration cross between processes, as results of ParListByFork do.

InstallMethod(IO_Pickle, [IsFile, IsCoherentConfiguration], function(file, cc)
  if IO_Write(file, "PWL1") = fail then
    return IO_Error;
  fi;
  return IO_Pickle(file, [Order(cc), cc!.matrix, cc!.report, cc!.input]);
end);

IO_Unpicklers.PWL1 := function(file)
  local parts;
  parts := IO_Unpickle(file);
  if not IsList(parts) then
    return IO_Error;
  fi;
  return CallFuncList(PWL_Objectify, parts);
end;
