# Fingerprints, canonical colours and comparison, which all match colours by value.

BindGlobal("PWL_NamedGraph", function(x, options)
  local input;
  input := PWL_Read(x, false, options);
  if input.anonymous then
    PWL_NoInput();
  fi;
  Perform(input.layers, PWL_AddNames);
  return input;
end);

# `canonical` is a buffer for the canonical colours, or fail.
BindGlobal("PWL_Canonize", function(graph, canonical, options)
  local text;
  text := PWL_Buffer(20);
  PWL_Compute("fingerprint", graph.order, PWL_Fingerprint, [graph, text, canonical], options);
  return text{[1 .. Position(text, '\000') - 1]};
end);

PWL_InstallWithOptions(PWL.PWLFingerprint, 1, {x, options} ->
  PWL_Canonize(PWL_NamedGraph(x, options), fail, options));

PWL_InstallWithOptions(PWL.PWLCanonicalColors, 1, function(x, options)
  local graph, canonical;
  graph := PWL_NamedGraph(x, options);
  PWL_RequireLists(graph.order, options);
  canonical := PWL_NewRows(graph.order, graph.group, 1, options);
  PWL_Canonize(graph, canonical.data, options);
  return PWL_Lists(canonical, IdFunc, options);
end);

PWL_InstallWithOptions(PWL.PWLCompare, 2, function(x, y, options)
  local first, second, n, answer, rank, result;
  first := PWL_NamedGraph(x, options);
  second := PWL_NamedGraph(y, options);
  n := first.order;
  PWL_RequireOrder(n);
  answer := PWL_NewBuffer(1 + n + n^2, options);
  rank := PWL_Compute("comparison", n, PWL_Compare, [first, second, answer], options).rank;
  result := rec(verdict := ["not isomorphic", "isomorphic", "equivalent"][PWL_At(answer, 0) + 1]);
  if result.verdict = "isomorphic" then
    result.permutation := PermList(PWL_Load(answer, 1, n, 1, 1));
  elif result.verdict = "equivalent" then
    result.advice := "PWLIsomorphism(x, y, rec(permute_colors := false)) decides";
  fi;
  if result.verdict <> "not isomorphic" then
    PWL_ReserveWords(rank);
    result.classes := PWL_Load(answer, 1 + n, rank, 1, 1);
  fi;
  return result;
end);
