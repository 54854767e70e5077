"""A picture of a colouring, as a PNG. It is written here because only numpy may be required."""

import struct
import zlib

import numpy as np
from numpy.typing import NDArray

from ._layer import Cells

# Multiples of these irrationals spread evenly, so classes with near numbers look far apart.
_HUE_STEP = 0.6180339887498949
_TONE_STEP = 0.7548776662466927


def draw(matrix: Cells, size: int) -> bytes:
    """At most `size` pixels a side: a square for each cell, or a sample of the cells."""
    n = len(matrix)
    if n == 0:
        return _png(np.full((1, 1, 3), 255, np.uint8))
    diagonal = matrix.diagonal()
    side = size // n * n or size
    shown = np.argsort(diagonal, kind="stable")[np.arange(side) * n // side]
    classes = matrix[np.ix_(shown, shown)][..., None]
    hue, tone = classes * _HUE_STEP % 1, classes * _TONE_STEP % 1
    pure = np.clip(abs((hue * 6 + (0, 4, 2)) % 6 - 3) - 1, 0, 1)
    light = (1 - (0.35 + 0.4 * tone) * (1 - pure)) * (1 - 0.2 * tone)
    shade = np.where(classes <= diagonal.max(), 0.4, 1)
    return _png((255 * light * shade).astype(np.uint8))


def _png(pixels: NDArray[np.uint8]) -> bytes:
    side = len(pixels)
    rows = np.insert(pixels.reshape(side, -1), 0, 0, axis=1)  # Each row starts with its filter.
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", side, side, 8, 2, 0, 0, 0),
        b"IDAT" + zlib.compress(rows.tobytes()),
        b"IEND",
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )
