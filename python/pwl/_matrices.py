"""Reads matrices: numpy's, scipy's, Sage's and nested lists."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from ._foreign import is_sage_matrix, is_scipy_matrix
from ._layer import Layer, encode_array, encode_objects
from ._library import MAX_ORDER
from ._memory import require_codes

_SEVERAL = "to close several matrices together, give each as an argument of its own"


def check_order(order: int) -> int:
    """Refuses an order before anything of its size is allocated."""
    if order > MAX_ORDER:
        raise ValueError(f"the order {order} exceeds the largest, {MAX_ORDER}")
    return order


def read_matrix(x: Any) -> Layer:
    if isinstance(x, np.ndarray):
        if x.shape == (0,):
            x = x.reshape(0, 0)
        _order(x.shape)
        return encode_array(x)
    if isinstance(x, list | tuple):
        return _read_rows(x)
    if is_scipy_matrix(x):
        return _read_scipy(x)
    if is_sage_matrix(x):
        return _read_sage(x)
    raise TypeError(
        "expected a graph (Sage's or networkx's) or a square matrix (a numpy array, a list of "
        f"rows, or scipy's or Sage's), not {type(x).__name__}"
    )


def read_vector(values: Any) -> Layer:
    if isinstance(values, np.ndarray):
        layer = encode_array(values.reshape(-1, 1).copy())
    else:
        layer = encode_objects((len(values), 1), values.__getitem__)
    return layer.recoded(layer.codes.reshape(-1))


def _order(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        hint = f"; {_SEVERAL}" if len(shape) == 3 else ""
        raise ValueError(f"the matrix must be square, but its shape is {shape}{hint}")
    return check_order(shape[0])


def _read_rows(rows: Sequence[Any]) -> Layer:
    n = check_order(len(rows))
    for u, row in enumerate(rows):
        if type(row) is not list and (
            isinstance(row, str | bytes | Mapping | np.generic)
            or getattr(row, "ndim", 1) != 1
            or not (hasattr(row, "__len__") and hasattr(row, "__getitem__"))
        ):
            raise TypeError(f"row {u} must be a list of colours, not {type(row).__name__}")
        if len(row) != n:
            hint = f"; {_SEVERAL}" if len(row) and isinstance(row[0], list) else ""
            raise ValueError(
                f"the matrix must be square, but it has {n} rows and row {u} has length "
                f"{len(row)}{hint}"
            )
    # n matrices of order n look just like one matrix of lists.
    if n and all(isinstance(cell, list) and len(cell) == n for row in rows for cell in row):
        raise ValueError(f"every cell is a list: make them tuples if they are colours; {_SEVERAL}")
    return encode_objects((n, n), lambda some: list(chain.from_iterable(rows[some])))


def _scatter(n: int, rows: Any, columns: Any, values: Any) -> Layer:
    """The matrix with `values[1:]` in the given cells and `values[0]` in all others."""
    layer = read_vector(values)
    require_codes(n * n)
    background = layer.codes[0]
    codes = np.full((n, n), background, np.uint32) if background else np.zeros((n, n), np.uint32)
    codes[rows, columns] = layer.codes[1:]
    return layer.recoded(codes)


def _read_scipy(x: Any) -> Layer:
    n = _order(x.shape)
    entries = x.tocoo(copy=True)
    stored = (entries.data, entries.row, entries.col)
    entries.sum_duplicates()
    if entries.dtype.kind in "iu" and entries.nnz < len(stored[0]):
        wide = type(entries)((stored[0].astype(float), stored[1:]), shape=x.shape)
        wide.sum_duplicates()
        if (abs(wide.data - entries.data) > np.iinfo(entries.dtype).max).any():
            raise ValueError(f"the sum of the duplicate entries of a cell overflows {x.dtype}")
    values = np.concatenate([np.zeros(1, entries.dtype), entries.data])
    return _scatter(n, entries.row, entries.col, values)


def _read_sage(x: Any) -> Layer:
    n = _order((int(x.nrows()), int(x.ncols())))
    if x.is_sparse():
        entries = x.dict()
        rows, columns = np.array(list(entries), np.intp).reshape(-1, 2).T
        return _scatter(n, rows, columns, [x.base_ring().zero(), *entries.values()])
    return encode_objects((n, n), lambda some: x.matrix_from_rows([*range(n)[some]]).list())
