# The public names, which doc/ describes. Those that start with PWL_ are private.
#
# A name that another package declares too must be of the same kind here: attribute, property or
# operation. Order, Rank, IsCommutative, IsPrimitive and AutomorphismGroup are GAP's own.

DeclareInfoClass("InfoPWL");
DeclareCategory("IsCoherentConfiguration", IsObject);

# Functions, as choosing a method for a matrix would cost a pass over all its entries.
DeclareGlobalFunction("WeisfeilerLeman");
DeclareGlobalFunction("IsCoherent");
DeclareGlobalFunction("CoherenceWitness");
DeclareGlobalFunction("CoherentClosure");
DeclareGlobalFunction("CoherentConfiguration");
DeclareGlobalFunction("SchurRingClosure");
DeclareGlobalFunction("PWLReport");

# The last argument of each longer form is the options.
DeclareOperation("PointExtension", [IsObject, IsObject]);
DeclareOperation("PointExtension", [IsObject, IsObject, IsObject]);
DeclareOperation("TwoExtension", [IsObject]);
DeclareOperation("TwoExtension", [IsObject, IsObject]);
DeclareOperation("PWLFingerprint", [IsObject]);
DeclareOperation("PWLFingerprint", [IsObject, IsObject]);
DeclareOperation("PWLCanonicalColors", [IsObject]);
DeclareOperation("PWLCanonicalColors", [IsObject, IsObject]);
DeclareOperation("PWLCompare", [IsObject, IsObject]);
DeclareOperation("PWLCompare", [IsObject, IsObject, IsObject]);

DeclareAttribute("Fibers", IsCoherentConfiguration);
DeclareAttribute("RepresentativeCells", IsCoherentConfiguration);
DeclareAttribute("ClassSizes", IsCoherentConfiguration);
DeclareAttribute("Valencies", IsCoherentConfiguration);
DeclareAttribute("TransposedClasses", IsCoherentConfiguration);
DeclareAttribute("InputColors", IsCoherentConfiguration);
DeclareAttribute("AdjacencyMatrices", IsCoherentConfiguration);
DeclareAttribute("BasicSets", IsCoherentConfiguration);

DeclareProperty("IsHomogeneousConfiguration", IsCoherentConfiguration);
DeclareProperty("IsSymmetricConfiguration", IsCoherentConfiguration);
DeclareProperty("IsDiscreteConfiguration", IsCoherentConfiguration);
DeclareProperty("IsSchurian", IsCoherentConfiguration);

DeclareOperation("ColorMatrix", [IsCoherentConfiguration]);
DeclareOperation("ColorRow", [IsCoherentConfiguration, IsInt]);
DeclareOperation("ClassOfCell", [IsCoherentConfiguration, IsInt, IsInt]);
DeclareOperation("CellsOfClass", [IsCoherentConfiguration, IsInt]);
DeclareOperation("IntersectionNumber", [IsCoherentConfiguration, IsInt, IsInt, IsInt]);
DeclareOperation("IntersectionNumbers", [IsCoherentConfiguration, IsInt]);

DeclareOperation("AdjacencyMatrixOfClasses", [IsCoherentConfiguration, IsObject]);
DeclareOperation("GrapeGraphOfClasses", [IsCoherentConfiguration, IsObject]);
DeclareOperation("DigraphOfClasses", [IsCoherentConfiguration, IsObject]);
DeclareOperation("AsAssociationScheme", [IsCoherentConfiguration]);
DeclareOperation("AsColorGraph", [IsCoherentConfiguration]);
