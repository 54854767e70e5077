# The public names, which doc/ describes, except for plain functions: search for PWL_Define. Names
# that start with PWL_ are private.
#
# A name that another package declares too should be of the same kind here, so that both can have
# it. Order, Rank, IsCommutative, IsPrimitive and AutomorphismGroup are GAP's own.

PWL_Declare("info", "InfoPWL");
PWL_Declare("category", "IsCoherentConfiguration", IsObject);

Perform(["Order", "Rank", "IsCommutative", "IsPrimitive", "AutomorphismGroup"], function(name)
  PWL.(name) := ValueGlobal(name);
end);

Perform([
  "Fibers", "NamesOfVertices", "RepresentativeCells", "ClassSizes", "Valencies",
  "TransposedClasses", "InputColors", "AdjacencyMatrices", "BasicSets", "SchurityWitness",
  "IntersectionMatrices", "PWLCharacterTable", "MatrixOfEigenvalues", "MatrixOfDualEigenvalues",
  "IntersectionArray",
], function(name) PWL_Declare("attribute", name, PWL.IsCoherentConfiguration); end);

Perform([
  "IsHomogeneousConfiguration", "IsSymmetricConfiguration", "IsDiscreteConfiguration", "IsSchurian",
], function(name) PWL_Declare("property", name, PWL.IsCoherentConfiguration); end);

# Operations on a configuration, with the filters of their other arguments.
Perform([
  ["ColorMatrix"], ["ColorRow", IsInt], ["ClassOfCell", IsInt, IsInt], ["CellsOfClass", IsInt],
  ["IntersectionNumber", IsInt, IsInt, IsInt], ["IntersectionNumbers", IsInt],
  ["AdjacencyMatrixOfClasses", IsObject], ["GrapeGraphOfClasses", IsObject],
  ["DigraphOfClasses", IsObject], ["AsAssociationScheme"], ["AsColorGraph"],
  ["AdjacencyAlgebra"], ["AdjacencyAlgebra", IsField], ["IntersectionArrayOfClasses", IsObject],
  ["InducedConfiguration", IsObject], ["ClosedSubsetOfClasses", IsObject],
  ["BlocksOfClasses", IsObject], ["QuotientConfiguration", IsObject],
  ["IsFinerConfiguration", PWL.IsCoherentConfiguration],
  ["TensorProductOfConfigurations", PWL.IsCoherentConfiguration],
  ["WreathProductOfConfigurations", PWL.IsCoherentConfiguration],
], function(entry)
  PWL_Declare("operation", entry[1],
              Concatenation([PWL.IsCoherentConfiguration], entry{[2 .. Length(entry)]}));
end);

# Operations that take options, with the number of arguments that come before the options.
Perform([
  ["PointExtension", 2], ["TwoExtension", 1], ["PWLFingerprint", 1], ["PWLCanonicalColors", 1],
  ["PWLCompare", 2], ["FusionOfClasses", 2],
], function(entry)
  PWL_Declare("operation", entry[1], ListWithIdenticalEntries(entry[2], IsObject));
  PWL_Declare("operation", entry[1], ListWithIdenticalEntries(entry[2] + 1, IsObject));
end);

# AssociationSchemes makes this an attribute, and AGT an operation. One that has no declaration for
# one argument can become either.
PWL_Declare("either", "KreinParameters", []);
