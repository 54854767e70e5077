"""Pickles that later releases, and other versions of numpy, can still read."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

_FORMAT = 1


class Versioned:
    """Pickles as a format number and a dict of plain values."""

    __slots__ = ()

    def _save(self) -> dict[str, Any]:
        return dict(vars(self))

    def _restore(self, state: dict[str, Any]) -> None:
        vars(self).update(state)

    def __getstate__(self) -> tuple[int, dict[str, Any]]:
        return _FORMAT, self._save()

    def __setstate__(self, pickled: tuple[int, dict[str, Any]]) -> None:
        if pickled[0] != _FORMAT:
            raise ValueError(
                f"this pickle has format {pickled[0]}, and needs a later version of pwl"
            )
        self._restore(pickled[1])


def pack(numbers: NDArray[Any]) -> tuple[str, bytes]:
    """Unsigned integers as little-endian bytes, no wider than the largest needs."""
    dtype = np.min_scalar_type(numbers.max(initial=0)).newbyteorder("<")
    return dtype.str, numbers.astype(dtype, copy=False).tobytes()


def unpack(packed: tuple[str, bytes]) -> NDArray[Any]:
    return np.frombuffer(packed[1], packed[0])
