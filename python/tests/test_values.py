"""Colour values are compared exactly, however they arrive."""

import datetime
import itertools
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import pwl
from support import cycle, naive_closure, need

# Each list holds spellings of one value, and no two lists hold the same value.
VALUES = [
    [0, 0.0, -0.0, False, np.False_, 0j, Decimal("-0"), np.float16(0)],
    [1, 1.0, True, np.int8(1), Fraction(1), np.array(1), np.clongdouble(1)],
    [-1, np.int32(-1)],
    [2**32 - 1, np.uint32(2**32 - 1)],
    [2**32, np.float32(2**32)],
    [0.5, Fraction(1, 2), Decimal("0.50"), np.longdouble(0.5), 0.5 + 0j],
    [0.1],
    [np.float32(0.1)],
    [Fraction(1, 10), Decimal("0.1")],
    [2**53, 2.0**53, np.float64(2**53)],
    [2**53 + 1, np.int64(2**53 + 1)],
    [2**64 - 1, np.uint64(2**64 - 1)],
    [10**5000],
    [float("inf"), np.float32("inf"), Decimal("inf")],
    [float("-inf"), np.longdouble("-inf")],
    [1 + 2j, np.complex64(1 + 2j)],
    [1 - 2j],
    ["1", np.str_("1")],
    ["1\0"],
    ["1\\0"],
    ["\ud800"],
    [""],
    [b"1", bytearray(b"1")],
    [None],
    ["py:None"],
    [(1, 2), (1.0, np.int8(2))],
    [[1, 2, 3], np.arange(1, 4)],
    [(1, 2, 3)],
    [("a", "b")],
    [('a","b',)],
    [{1, 2}, frozenset([2.0, 1])],
    [{1: 2, "a": 3}, {"a": 3.0, 1: 2}],
    [{(1, 2), ("a", 3)}],
]
SPELLINGS = [(group, value) for group, values in enumerate(VALUES) for value in values]


def test_closure_merges_just_the_equal_values():
    for (i, a), (j, b) in itertools.combinations(SPELLINGS, 2):
        assert pwl.closure([[a, 0], [0, b]]).is_homogeneous == (i == j), (i, j)


def test_fingerprints_match_just_the_equal_values():
    found = {(group, pwl.fingerprint([[value, 0], [1, 0]])) for group, value in SPELLINGS}
    assert len(found) == len({text for _, text in found}) == len(VALUES)


DTYPES = [*"?bBhHiIlLqQefdgFDGO", ">u4", ">f8", ">i2"]


@pytest.mark.parametrize("dtype", DTYPES)
def test_numeric_dtypes(dtype):
    matrix = cycle(7)
    matrix[0, 3] = 1
    assert pwl.closure(matrix.astype(dtype)).matrix.tolist() == naive_closure(matrix)
    assert pwl.fingerprint(matrix.astype(dtype)) == pwl.fingerprint(matrix.tolist())


@pytest.mark.parametrize(
    "pair",
    [
        np.array([0.5, 0.7]),
        np.array([-1, 2**32 - 1]),
        np.array([-1, 2**31 - 1], np.int32),
        np.array([0, 2**32]),
        np.array([0, 2**32], np.float32),
        np.array([2**63, 2**63 + 1], np.uint64),
        np.array([np.inf, 65504], np.float16),
        np.array([1, 1 + np.finfo(np.longdouble).eps], np.longdouble),
        np.array([np.finfo(np.longdouble).max, np.inf], np.longdouble),
        np.array([1, 1 + 1j]),
        np.array(["a", "ab"]),
        np.array([b"a", b"b"]),
        np.array([(1, 0.5), (1, 0.7)], "i4,f8"),
    ],
    ids=lambda pair: str(pair.dtype),
)
def test_arrays_keep_their_values(pair):
    matrix = pair[cycle(5)]
    found = pwl.closure(matrix)
    assert found.rank == 3
    assert [found.input_color(c) for c in (0, 1)] == pair.tolist()
    assert pwl.fingerprint(matrix) == pwl.fingerprint(matrix.tolist())


def test_minus_zero_in_an_array():
    assert pwl.closure(np.array([[0.0, 0.5], [0.5, -0.0]])).is_homogeneous


@pytest.mark.parametrize("convert", [np.asarray, np.ndarray.tolist])
def test_a_value_far_into_a_large_matrix(convert):
    n = 500
    matrix = cycle(n).astype(float)
    matrix[-1, -1] = -0.25
    found = pwl.closure(convert(matrix))
    assert found == pwl.point_extension(cycle(n), [n - 1])
    assert [found.input_color(c) for c in found.matrix[-1]] == matrix[-1].tolist()


@pytest.mark.parametrize("values", [np.arange(500**2) << 40, np.arange(500**2) / -7])
def test_all_colours_distinct(values):
    matrix = np.random.default_rng(1).permutation(values).reshape(500, 500)
    found = pwl.closure(matrix)
    assert found.is_discrete
    assert [found.input_color(c) for c in found.matrix[:, 7]] == matrix[:, 7].tolist()


def test_layouts():
    matrix = cycle(6)
    matrix[0, 2] = 5
    misaligned = np.frombuffer(b"\0" + matrix.tobytes(), np.uint32, offset=1).reshape(6, 6)
    read_only = np.frombuffer(matrix.tobytes(), np.uint32).reshape(6, 6)
    for same in (
        np.asfortranarray(matrix),
        np.kron(matrix, np.ones((2, 2), np.uint32))[::2, ::2],
        matrix[::-1].copy()[::-1],
        misaligned,
        read_only,
        matrix.view(np.matrix),
        np.ma.array(matrix, mask=False),
        list(matrix),
        tuple(map(tuple, matrix)),
    ):
        found = pwl.closure(same)
        assert found.matrix.tolist() == naive_closure(matrix)
        assert found.input_color(found.color(0, 2)) == 5
    assert pwl.closure(np.broadcast_to(np.uint32(3), (4, 4))).rank == 2


def peak_bytes(call, matrix):
    tracemalloc.start()
    try:
        call(matrix)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_contiguous_uint32_is_not_copied():
    discrete = np.random.default_rng(1).integers(2, size=(1000, 1000), dtype=np.uint32)
    for matrix in (cycle(1000), discrete):
        assert peak_bytes(pwl.is_coherent, matrix) < 0.1 * matrix.nbytes
        assert peak_bytes(pwl.closure, matrix) < 1.4 * matrix.nbytes
        assert peak_bytes(pwl.is_coherent, matrix.T) > matrix.nbytes


@pytest.mark.parametrize(
    "matrix",
    [
        *(np.array([[0, np.nan], [1, 0]], dtype) for dtype in "efdgDO"),
        *([[0, nan], [1, 0]] for nan in (np.nan, np.float32("nan"), complex(0, np.nan))),
        *([[nan]] for nan in (Decimal("nan"), Decimal("snan"), (1, np.nan))),
        np.array([["NaT"]], "M8[s]"),
        np.array([["NaT"]], "m8[s]"),
    ],
)
def test_nan_is_refused_by_name(matrix):
    with pytest.raises(ValueError, match="NaN"):
        pwl.closure(matrix)


def test_masked_entries_are_refused():
    matrix = np.ma.masked_equal(cycle(4), 1)
    for given in (matrix, list(matrix)):
        with pytest.raises(ValueError, match="masked"):
            pwl.closure(given)


@pytest.mark.parametrize(
    "pair",
    [
        np.array([object(), object()]),
        np.array([datetime.date(2000, 1, 1), datetime.date(2000, 1, 2)]),
        np.array([1, 2], "M8[ns]"),
        np.array([1, 2], "m8[ns]"),
    ],
)
def test_values_without_a_lasting_name(pair):
    assert pwl.closure(pair[cycle(5)]).input_color(1) == pair[1]
    with pytest.raises(TypeError, match="no lasting name"):
        pwl.fingerprint(pair[cycle(5)])


@pytest.mark.parametrize(
    ("matrix", "error", "text"),
    [
        ([[0, 1], [1]], ValueError, "row 1 has length 1"),
        ([[0, 1]], ValueError, "square"),
        ([[]], ValueError, "square"),
        (np.zeros((2, 3)), ValueError, r"\(2, 3\)"),
        (np.zeros(4), ValueError, "square"),
        (np.zeros((2, 2, 2)), ValueError, "several matrices"),
        (np.zeros((2, 2, 2)).tolist(), ValueError, "several matrices"),
        (np.zeros((2, 3, 3)).tolist(), ValueError, "several matrices"),
        ([0, 1], TypeError, "row 0"),
        (["01", "10"], TypeError, "row 0"),
        ([{0: 1}], TypeError, "row 0"),
        ({0: [1], 1: [0]}, TypeError, "not dict"),
        (None, TypeError, "not NoneType"),
        ([[type("Odd", (), {"__hash__": None})()]], TypeError, "hashable"),
        (np.broadcast_to(0, (65536, 65536)), ValueError, "65536 exceeds"),
    ],
)
def test_bad_matrices(matrix, error, text):
    with pytest.raises(error, match=text):
        pwl.closure(matrix)


@pytest.mark.parametrize("form", ["coo", "csr", "csc", "lil", "dok", "dia", "bsr"])
@pytest.mark.parametrize("family", ["array", "matrix"])
def test_sparse_formats(form, family):
    make = getattr(need("scipy.sparse"), f"{form}_{family}")
    for dense in (cycle(6) > 0, np.triu(cycle(6)) * -0.5, np.zeros((3, 3))):
        assert pwl.closure(make(dense)).matrix.tolist() == naive_closure(dense)
        assert pwl.fingerprint(make(dense)) == pwl.fingerprint(dense)


def test_sparse_duplicates_and_stored_zeros():
    sparse = need("scipy.sparse")
    coo = sparse.coo_array(([1, 2, 0, 4, -4], ([0, 0, 0, 1, 1], [1, 1, 0, 0, 0])))
    csr = sparse.csr_array(([1, 2, 0, 4, -4], [1, 1, 0, 0, 0], [0, 3, 5]))
    for matrix in (coo, csr):
        assert pwl.fingerprint(matrix) == pwl.fingerprint([[0, 3], [0, 0]])
        assert matrix.data.tolist() == [1, 2, 0, 4, -4]
    for data in (np.array([128, 128], np.uint8), np.array([2**62, 2**62])):
        with pytest.raises(ValueError, match="overflows"):
            pwl.closure(sparse.coo_array((data, ([0, 0], [0, 0]))))
    with pytest.raises(ValueError, match="exceeds"):
        pwl.closure(sparse.coo_array((4 * 10**9, 4 * 10**9)))
