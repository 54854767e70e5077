"""The coherent closure (2-dimensional Weisfeiler-Leman) of a coloured graph.

>>> import pwl
>>> pwl.closure([[0, 1, 0], [1, 0, 1], [0, 1, 0]]).matrix.tolist()
[[0, 2, 3], [4, 1, 4], [3, 2, 0]]

`ColoredGraph` describes the inputs that every function takes, and `Options` their options.
"""

from ._automorphism_group import AutomorphismGroup
from ._automorphisms import automorphism_group
from ._census import CensusGroup, census
from ._closure import closure, orbitals, point_extension, two_extension
from ._coherence import Witness, is_coherent, witness
from ._colored_graph import ColoredGraph
from ._coloring import Coloring
from ._configuration import CoherentConfiguration
from ._decomposition import Decomposition
from ._invariant_graph import InvariantGraph
from ._isomorphism import Comparison, canonical_colors, compare, fingerprint, isomorphism
from ._library import VERSION
from ._options import Options
from ._progress import Progress
from ._refinement import Refinement, refine
from ._vertex_condition import Violation, vertex_condition, vertex_condition_witness

__version__ = VERSION
__all__ = [
    "AutomorphismGroup",
    "CensusGroup",
    "CoherentConfiguration",
    "ColoredGraph",
    "Coloring",
    "Comparison",
    "Decomposition",
    "InvariantGraph",
    "Options",
    "Progress",
    "Refinement",
    "Violation",
    "Witness",
    "automorphism_group",
    "canonical_colors",
    "census",
    "closure",
    "compare",
    "fingerprint",
    "is_coherent",
    "isomorphism",
    "orbitals",
    "point_extension",
    "refine",
    "two_extension",
    "vertex_condition",
    "vertex_condition_witness",
    "witness",
]

# Stored pickles then name no private module, and those are free to move.
for _class in (
    AutomorphismGroup,
    CensusGroup,
    CoherentConfiguration,
    Coloring,
    Comparison,
    Decomposition,
    InvariantGraph,
    Refinement,
    Violation,
    Witness,
):
    _class.__module__ = __name__
