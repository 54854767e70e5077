# What it costs to convert a matrix of order 2000 for WeisfeilerLeman and its result back, as a
# multiple of one StructuralCopy. After `make gap`, from the root: gap -q -A benches/gap_conversion.g

SetPackagePath("pwl", "gap");
LoadPackage("pwl", false);

n := 2000;

# The median of five runs, in nanoseconds. They pay for their own garbage collections.
MedianTime := function(task)
  return SortedList(List([1 .. 5], function(i)
    local start;
    start := NanosecondsSinceEpoch();
    task();
    return NanosecondsSinceEpoch() - start;
  end))[3];
end;

# WeisfeilerLeman without the closure itself.
Convert := x -> PWL_Lists(PWL_Read(x, false, rec()).layers[1], IdFunc, rec());

Circulant := color -> List([1 .. n], u -> List([1 .. n], v -> color((v - u) mod n)));

# Each input is measured against a copy of the plain matrix of small integers.
plain := Circulant(d -> d^2 mod 3 mod 2);
inputs := [
  ["small integers", {} -> plain],
  ["negative integers", {} -> -plain],
  ["large integers", {} -> Circulant(d -> 2^70 + d)],
  ["rationals", {} -> Circulant(d -> d / 7)],
  ["floats", {} -> Circulant(d -> d / 7.)],
  ["strings", {} -> Circulant(d -> ShallowCopy(String(d)))],
  ["compressed over GF(2)", {} -> ImmutableMatrix(GF(2), plain * Z(2))],
  ["compressed over GF(5)", {} -> ImmutableMatrix(GF(5), plain * Z(5))]];
if IsPackageLoaded("GRAPE") then
  Add(inputs, ["GRAPE graph", function()
    local graph;
    graph := ValueGlobal("NullGraph")(CyclicGroup(IsPermGroup, n));
    graph.adjacencies[1] := Positions(plain[1], 1);
    return graph;
  end]);
fi;
if IsPackageLoaded("Digraphs") then
  Add(inputs, ["digraph", {} -> ValueGlobal("DigraphByAdjacencyMatrix")(plain)]);
fi;

copy := MedianTime({} -> StructuralCopy(plain));
PrintFormatted("GAP {}, order {}: a StructuralCopy takes {} ms\n", GAPInfo.Version, n,
               QuoInt(copy, 10^6));
x := fail;
for input in inputs do
  x := input[2]();
  CollectGarbage(true);
  Print(String(input[1], -24), STRING_DIGITS_MACFLOAT(3, MedianTime({} -> Convert(x)) * 1. / copy),
        "\n");
od;
QuitGap(0);
