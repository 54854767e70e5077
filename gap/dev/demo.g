# What `make demo` shows.

if LoadPackage("pwl", false) <> true or LoadPackage("GRAPE", false) <> true then
  Error("pwl or GRAPE does not load");
fi;
graph := JohnsonGraph(24, 6);
cc := CoherentClosure(graph);
Print("GAP ", GAPInfo.Version, ": the Johnson graph J(24,6) has ", graph.order,
      " vertices.\nIts coherent closure has rank ", Rank(cc), ", and the valencies\n",
      Valencies(cc), ".\n");
QuitGap(0);
