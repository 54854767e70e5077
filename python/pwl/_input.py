"""An input in the form that the library takes: layers of stored rows, and perhaps their group."""

from __future__ import annotations

from ctypes import c_char_p
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ._call import address, compute
from ._group import Group
from ._layer import Cells, Layer, color_of
from ._library import LAYER_MATRIX, LAYER_VERTICES, CInput, CLayer, CWitness, library
from ._options import Settings
from ._rows import Rows
from ._vertices import Vertices


@dataclass(slots=True, eq=False)
class Input:
    """Without a group each layer is a whole matrix, and with one it holds a row for each orbit.

    vertex_layer: the vertices' colours. Each call checks that the group preserves them.
    representatives: the vertices whose rows those are, if they may not be the roots and are
        promised, not known, to be preserved by their stabilizers. Each call tests the promise.
    is_graph: a test of coherence sets its diagonal apart.
    has_result: a layer holds class numbers, which cannot be matched by value.
    """

    vertices: Vertices
    layers: list[Layer]
    group: Group | None = None
    vertex_layer: Layer | None = None
    representatives: Cells | None = None
    is_graph: bool = False
    has_result: bool = False

    def struct(self, *marks: Cells, named: bool = False) -> CInput:
        """The `pwl_input`, with any `marks` as further vertex colours.

        It keeps alive all that it points to. Colours have their names only if `named`.
        """
        layers = self.layers
        if self.vertex_layer is not None:
            layers = [*layers, self.vertex_layer]
        if marks:
            layers = [*layers, *map(Layer, marks)]
        structs = (CLayer * len(layers))()
        for place, layer in enumerate(layers):
            struct = structs[place]
            struct.kind = LAYER_MATRIX if place < len(self.layers) else LAYER_VERTICES
            struct.colors = address(layer.codes)
            if named and (names := layer.names()):
                struct.names = (c_char_p * len(names))(*names)
                struct.name_count = len(names)
        whole = CInput(len(self.vertices.names), structs, len(layers))
        whole.arrays = (self, layers)
        if self.group is not None:
            whole.group = self.group._as_parameter_
        if self.representatives is not None:
            whole.representatives = address(self.representatives)
            whole.representative_count = len(self.representatives)
        return whole

    def new_rows(self) -> Cells:
        """Room for a result that is stored as the input is."""
        if self.group is not None:
            return self.group.new_rows()
        return np.empty(self.layers[0].codes.shape, np.uint32)

    def witness(self, settings: Settings) -> CWitness:
        struct, found = self.struct(), CWitness()
        struct.diagonal_apart = self.is_graph
        compute(library.pwl_input_witness, self.vertices.names, (struct,), settings, (found,))
        return found

    def checked(self, settings: Settings) -> Input:
        """The same at its roots, for a use that would hide the group's faults from the library."""
        if self.group is not None and (self.representatives is not None or self.vertex_layer):
            self.witness(settings)  # The cheapest call that looks for them.
        return self.at_roots()

    def at_roots(self) -> Input:
        """The same with the rows of the roots. A call must have accepted the representatives."""
        group, given = self.group, self.representatives
        if group is None or given is None:
            return self
        if np.array_equal(given, group.roots):
            return replace(self, representatives=None)
        # The rows of this matrix say which column of a root's row each column comes from.
        columns = Rows(group.new_rows(), group)
        columns.cells[:] = np.arange(group.degree)
        layers = [layer.recoded(group.new_rows()) for layer in self.layers]
        for index, u in enumerate(given.tolist()):
            sources = columns.row(u)
            for moved, layer in zip(layers, self.layers, strict=True):
                moved.codes[group.orbits[u], sources] = layer.codes[index]
        return replace(self, layers=layers, representatives=None)

    def color(self, u: int, v: int) -> Any:
        """A cell's colour as the user knows it. The rows must be those of the roots."""
        values = [layer.decode(Rows(layer.codes, self.group).cell(u, v)) for layer in self.layers]
        if u == v and self.vertex_layer is not None:
            values.append(self.vertex_layer.value(u))
        return color_of(values)
