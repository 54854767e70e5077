# What a call costs on a graph of 10 vertices, in microseconds. After `make gap`, from the root:
# gap -q -A benches/small_calls.g
# It uses only names of the first release, so it also runs from the root of a checkout of that.

SetPackagePath("pwl", "gap");
LoadPackage("pwl", false);

calls := 2000;

# The median of five batches. They pay for their own garbage collections.
Microseconds := function(func, args)
  return SortedList(List([1 .. 5], function(batch)
    local start, i;
    start := NanosecondsSinceEpoch();
    for i in [1 .. calls] do
      CallFuncList(func, args);
    od;
    return NanosecondsSinceEpoch() - start;
  end))[3] / (1000. * calls);
end;

pairs := Combinations([1 .. 5], 2);
petersen := List(pairs, x -> List(pairs, y -> 1 - Minimum(1, Size(Intersection(x, y)))));
cases := [
  ["CoherentClosure", CoherentClosure, [petersen]],
  ["CoherentClosure with a seed", CoherentClosure, [petersen, rec(seed := 1)]],
  ["WeisfeilerLeman", WeisfeilerLeman, [petersen]],
  ["IsCoherent", IsCoherent, [petersen]],
  ["PWLFingerprint", PWLFingerprint, [petersen]],
  ["PointExtension", PointExtension, [petersen, [1]]]];
if LoadPackage("GRAPE", false) = true then
  graph := ValueGlobal("JohnsonGraph")(5, 2);
  Append(cases, [
    ["CoherentClosure from GRAPE", CoherentClosure, [graph]],
    ["PointExtension from GRAPE", PointExtension, [graph, [1]]],
    ["colourClasses from GRAPE", CoherentClosure,
     [rec(graph := graph, colourClasses := [[1], [2 .. 10]])]]]);
fi;

for case in cases do
  Print(String(case[1], -30), STRING_DIGITS_MACFLOAT(3, Microseconds(case[2], case[3])), "\n");
od;
QuitGap(0);
