"""Operations on python-flint objects that let other threads run meanwhile.

python-flint holds the interpreter lock during each operation. FLINT itself is thread-safe, so its
C functions are called directly, on the structure inside each Python object. Where that structure
lies is found by experiment; if the experiment fails, the ordinary operators are used.
"""

from __future__ import annotations

import ctypes
import math
import operator
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import flint
import numpy as np

from resultants.algebra.rings import Poly, Ring
from resultants.linalg.packed import Array, polynomial_from

_WORD = ctypes.sizeof(ctypes.c_void_p)
# Both structures start with two pointers and have at most six words; a context is opaque here.
_STRUCTURE_WORDS, _CONTEXT_WORDS = 6, 512
_LEX = 0
# A matrix has four words. The numbers of Z_BASIS and APPROX are in fmpz_lll.h.
_MATRIX_WORDS, _LLL_MODE = 4, (1, 0)
_LLL_DELTA, _LLL_ETA = 0.75, 0.51
# FLINT keeps an integer of so many bits in its word, and a longer one behind a pointer.
LONGEST_PLAIN_COEFFICIENT = 62
_IS_KNOWN = sys.implementation.name == "cpython" and flint.__version__.startswith("0.9.")


@dataclass(frozen=True)
class Arithmetic:
    multiply: Callable[[Poly, Poly], Poly]
    add: Callable[[Poly, Poly], Poly]


LOCKED = Arithmetic(operator.mul, operator.add)


def _library_of(sample: object) -> Any:
    """Symbols are also looked up in the libraries that the sample's module links to."""
    return ctypes.CDLL(sys.modules[type(sample).__module__].__file__)


def _context(library: Any, kind: str, ring: Ring) -> Any:
    context = (ctypes.c_uint64 * _CONTEXT_WORDS)()
    modulus = [ctypes.c_ulong(ring.modulus)] if ring.modulus else []
    getattr(library, f"{kind}_ctx_init")(context, ctypes.c_long(len(ring.names)), _LEX, *modulus)
    return context


@cache
def _layout(kind: str) -> tuple[Any, int] | None:
    """The library, and the one offset at which FLINT reads the right lengths."""
    ring = Ring(("x",), 101 if kind == "nmod_mpoly" else None)
    samples = [(ring.gen("x") + 1) ** k for k in (4, 36, 70)]
    try:
        library = _library_of(samples[0])
        length, context = getattr(library, f"{kind}_length"), _context(library, kind, ring)
    except (OSError, AttributeError):
        return None
    length.restype = ctypes.c_long
    room = type(samples[0]).__basicsize__ - _STRUCTURE_WORDS * _WORD
    # Spare room after the terms keeps the count of allocated terms from passing for the length.
    samples = [f * f - f * (f - 1) for f in samples]
    offsets = [
        offset
        for offset in range(object.__basicsize__, room + 1, _WORD)
        if all(length(ctypes.c_void_p(id(f) + offset), context) == len(f) for f in samples)
    ]
    return (library, offsets[0]) if len(offsets) == 1 else None


@lru_cache(maxsize=8)
def unlocked(ring: Ring) -> Arithmetic:
    kind = type(ring.zero).__name__
    layout = _layout(kind) if _IS_KNOWN and kind in ("fmpz_mpoly", "nmod_mpoly") else None
    if layout is None:
        return LOCKED
    library, offset = layout
    context, own = _context(library, kind, ring), ring.context

    def operation(name: str) -> Callable[[Poly, Poly], Poly]:
        function = getattr(library, f"{kind}_{name}")
        function.restype = None

        def apply(a: Poly, b: Poly) -> Poly:
            if a.context() is not own or b.context() is not own:
                raise ValueError(f"both operands must be in {ring}")
            result = own.constant(0)
            function(*(ctypes.c_void_p(id(f) + offset) for f in (result, a, b)), context)
            return result

        return apply

    return Arithmetic(operation("mul"), operation("add"))


class _Structure(ctypes.Structure):
    """fmpz_mpoly_struct."""

    _fields_ = tuple((name, ctypes.c_size_t) for name in ("coeffs", "exps", "alloc", "length"))


def _window(address: int, *shape: int) -> Array:
    memory = (ctypes.c_uint64 * math.prod(shape)).from_address(address)
    return np.frombuffer(memoryview(memory), dtype=np.uint64).reshape(shape)


class Blank:
    """An integer polynomial whose terms, at least one, are written in place in descending order.

    A row of `exponents` is the sum of each exponent times its symbol's row of `generators`.
    """

    def __init__(self, ring: Ring, length: int, degree: int) -> None:
        layout, count = _layout("fmpz_mpoly"), len(ring.names)
        assert layout is not None
        (library, offset), self._polynomial = layout, ring.context.constant(0)
        # The highest bit of each exponent stays clear, and the last symbol has the lowest bits.
        bits = next(width for width in (8, 16, 32) if degree < 2 ** (width - 1))
        word, field = np.divmod(np.arange(count)[::-1], 64 // bits)
        self.generators = np.zeros((count, word[0] + 1), dtype=np.uint64)
        self.generators[np.arange(count), word] = 2 ** (bits * field).astype(np.uint64)
        self._structure = _Structure.from_address(id(self._polynomial) + offset)
        own, context = ctypes.byref(self._structure), _context(library, "fmpz_mpoly", ring)
        library.fmpz_mpoly_clear(own, context)
        library.fmpz_mpoly_init3(own, ctypes.c_long(length), ctypes.c_ulong(bits), context)
        self.coefficients = _window(self._structure.coeffs, length)
        self.exponents = _window(self._structure.exps, length, word[0] + 1)

    def finished(self) -> Poly:
        self._structure.length = len(self.coefficients)
        return self._polynomial

    @staticmethod
    @cache
    def is_available() -> bool:
        if not (_IS_KNOWN and _WORD == 8 and _layout("fmpz_mpoly")):
            return False
        ring, exponents = Ring(tuple("abcde")), np.array([[300, 0, 2, 0, 1], [0, 5, 0, 7, 0]])
        blank, coefficients = Blank(ring, 2, 300), np.array([1 - 2**LONGEST_PLAIN_COEFFICIENT, 3])
        blank.coefficients[:] = coefficients
        blank.exponents[:] = exponents.astype(np.uint64) @ blank.generators
        return bool(blank.finished() == polynomial_from(ring, exponents, coefficients))


def _matrix(matrix: flint.fmpz_mat) -> ctypes.c_void_p:
    return ctypes.c_void_p(id(matrix) + flint.fmpz_mat.__basicsize__ - _MATRIX_WORDS * _WORD)


@cache
def _lattice_routines() -> tuple[Any, Any, Any] | None:
    """The product, LLL and its settings, if FLINT reads a matrix's shape from the object's end."""
    sample, settings = flint.fmpz_mat(37, 11), (ctypes.c_uint64 * _CONTEXT_WORDS)()
    try:
        library = _library_of(sample)
        shape = library.fmpz_mat_nrows(_matrix(sample)), library.fmpz_mat_ncols(_matrix(sample))
        quality = map(ctypes.c_double, (_LLL_DELTA, _LLL_ETA))
        library.fmpz_lll_context_init(settings, *quality, *_LLL_MODE)
        return (library.fmpz_mat_mul, library.fmpz_lll, settings) if shape == (37, 11) else None
    except (OSError, AttributeError):
        return None


def reduced_product(a: flint.fmpz_mat, b: flint.fmpz_mat) -> flint.fmpz_mat:
    """An LLL-reduced basis of the rows of a b, which are square and nonsingular.

    `a` is reduced first: if its numbers are the short ones, little is left to do on the long ones.
    """
    routines = _lattice_routines() if _IS_KNOWN else None
    if routines is None or a.ncols() != b.nrows():
        return (a.lll(False, _LLL_DELTA) * b).lll(False, _LLL_DELTA)
    multiply, reduce, settings = routines
    a, result = flint.fmpz_mat(a), flint.fmpz_mat(a.nrows(), b.ncols())
    reduce(_matrix(a), None, settings)
    multiply(_matrix(result), _matrix(a), _matrix(b))
    reduce(_matrix(result), None, settings)
    return result
