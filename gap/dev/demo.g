# What `make demo` shows.

if LoadPackage("pwl", false) <> true or LoadPackage("GRAPE", false) <> true then
  Error("pwl or GRAPE does not load");
fi;
graph := JohnsonGraph(14, 4);
Print("GAP ", GAPInfo.Version, ": the Johnson graph J(14,4) has ", graph.order,
      " vertices.\nIts coherent closure has rank ", Rank(CoherentClosure(graph)), ".\n");
QuitGap(0);
