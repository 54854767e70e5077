# Declares public names, even those that another package or a script has taken.
#
# Each is a component of the record PWL, and the package uses it only from there. It is a global
# variable as well if that is free, or holds something that a second declaration can share.

BindGlobal("PWL", rec());

# The names that others had taken.
BindGlobal("PWL_TAKEN", []);

# PAG and Hanaki's association_scheme.gap assign these, and could not be read if they were read-only.
BindGlobal("PWL_YIELDED", Immutable(["AdjacencyAlgebra", "AdjacencyMatrices", "IntersectionArray",
  "IntersectionMatrices", "IntersectionNumber", "IntersectionNumbers", "IsSchurian",
  "KreinParameters", "Valencies"]));

# For each kind: how to declare one, how to make one without a variable, and what can be shared.
BindGlobal("PWL_KINDS", rec(
  category := rec(declare := DeclareCategory, new := NewCategory, shares := ReturnFalse),
  info := rec(declare := DeclareInfoClass, new := NewInfoClass, shares := ReturnFalse),
  attribute := rec(declare := DeclareAttribute, new := NewAttribute,
                   shares := value -> IsAttribute(value) and not IsFilter(value)),
  property := rec(declare := DeclareProperty, new := NewProperty, shares := IsProperty),
  operation := rec(declare := DeclareOperation, new := NewOperation,
                   shares := value -> IsOperation(value) and not IsAttribute(value)
                                      and not IsFilter(value) and not IS_CONSTRUCTOR(value)),
  either := rec(declare := DeclareOperation, new := NewOperation,
                shares := value -> IsOperation(value) and not IsFilter(value))));

# The arguments after the name are those of GAP's own declaration.
BindGlobal("PWL_Declare", function(kind, name, rest...)
  local free;
  kind := PWL_KINDS.(kind);
  free := not IsBoundGlobal(name);
  if name in PWL_TAKEN then
    return;
  elif free or kind.shares(ValueGlobal(name)) then
    CallFuncListWrap(kind.declare, Concatenation([name], rest));
    PWL.(name) := ValueGlobal(name);
    if free and name in PWL_YIELDED then
      MakeReadWriteGlobal(name);
    fi;
  else
    PWL.(name) := CallFuncList(kind.new, Concatenation([name], rest));
    AddSet(PWL_TAKEN, name);
  fi;
end);

# A plain function needs no declaration. Choosing a method for a matrix would visit all its entries.
BindGlobal("PWL_Define", function(name, func)
  SetNameFunction(func, name);
  PWL.(name) := func;
  if IsBoundGlobal(name) then
    AddSet(PWL_TAKEN, name);
  else
    BindGlobal(name, func);
  fi;
end);

BindGlobal("PWL_FinishNames", function()
  MakeImmutable(PWL);
  if not IsEmpty(PWL_TAKEN) then
    Info(InfoWarning, 1, "pwl: taken already, and left alone: ",
         JoinStringsWithSeparator(PWL_TAKEN, ", "), ". Write PWL.", PWL_TAKEN[1],
         " and so on for pwl's.");
  fi;
end);
