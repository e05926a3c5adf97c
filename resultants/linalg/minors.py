"""Expansion by minors, one row at a time, with every minor computed once.

Gentleman and Johnson, "Analysis of Algorithms, a Case Study: Determinants of Polynomials": with
many symbols this beats elimination, since each product has a single entry as one factor.
"""

from __future__ import annotations

from collections import defaultdict
from typing import TypeAlias

from resultants.algebra.progress import report
from resultants.algebra.rings import Poly, Ring
from resultants.linalg.matrix import Expansion, Rows
from resultants.linalg.race import IMPOSSIBLE, Task
from resultants.linalg.sums import Pairs, sums_of_products

# Measured on FLINT: one call from Python, and one pair of terms in a product.
_SECONDS_PER_PRODUCT = 1.5e-6
_SECONDS_PER_PAIR = 2.5e-8
_MOST_MINORS = 3 * 10**6
# For a long minor times a short entry in many symbols, FLINT's heap takes 1.5 times as long as
# multiplying by each term and merging.
_LONG_MINOR, _SHORT_ENTRY, _MANY_SYMBOLS = 300, 12, 6

# The bit of an entry's column, and the entry.
Entry: TypeAlias = tuple[int, Poly]


def _row_order(rows: Rows) -> list[int]:
    """Rows that open few new columns first, which keeps the minors of a banded matrix few; among
    those the long ones, so that the large minors at the end meet short entries."""
    supports = [sum(1 << j for j, x in enumerate(row) if not x.is_zero()) for row in rows]
    lengths = [sum(map(len, row)) for row in rows]
    waiting, order, seen = set(range(len(rows))), [], 0
    while waiting:
        order.append(min(waiting, key=lambda i: ((seen | supports[i]).bit_count(), -lengths[i], i)))
        waiting.remove(order[-1])
        seen |= supports[order[-1]]
    return order


def _sign(permutation: list[int]) -> int:
    inversions = sum(a > b for i, a in enumerate(permutation) for b in permutation[i + 1 :])
    return -1 if inversions % 2 else 1


def _by_terms(entries: list[Entry], ring: Ring) -> list[Entry]:
    """Each term as an entry of its own, similar ones together so that they merge early."""
    terms = [(exponents, bit, c) for bit, entry in entries for exponents, c in entry.terms()]
    terms.sort(key=lambda term: term[:2])
    return [(bit, ring.context.from_dict({exponents: c})) for exponents, bit, c in terms]


def _products(minors: dict[int, Poly], entries: list[Entry], needed: int) -> dict[int, Pairs]:
    """The terms of each minor with one more row, by its columns, which must include `needed`."""
    products: defaultdict[int, Pairs] = defaultdict(list)
    for bit, entry in entries:
        signed = entry, -entry
        for columns, minor in minors.items():
            if not columns & bit and (columns | bit) & needed == needed:
                products[columns | bit].append((minor, signed[(columns & -bit).bit_count() & 1]))
    return products


def _weighed_pairs(minor: Poly, entry: Poly) -> int:
    """FLINT's heap has a level for each doubling of the entry's terms."""
    return len(minor) * len(entry) * (3 + len(entry).bit_length()) // 4


def expand_by_minors(rows: Rows, ring: Ring) -> Task[Expansion]:
    order = _row_order(rows)
    entries = [[(1 << j, x) for j, x in enumerate(rows[i]) if not x.is_zero()] for i in order]
    # A column with no entry in the later rows must have been used already.
    last_use = {bit: level for level, row in enumerate(entries) for bit, _ in row}
    minors = {0: ring.constant(_sign(order))}
    for level, row in enumerate(entries):
        yield (
            len(minors) * len(row) * _SECONDS_PER_PRODUCT
            if len(minors) < _MOST_MINORS
            else IMPOSSIBLE
        )
        report("expansion by minors", level, len(rows))
        is_short = sum(len(x) for _, x in row) <= _SHORT_ENTRY * len(row)
        is_long = sum(map(len, minors.values())) >= _LONG_MINOR * len(minors)
        if is_short and is_long and len(ring.names) >= _MANY_SYMBOLS:
            row = _by_terms(row, ring)
        products = _products(minors, row, sum(b for b, last in last_use.items() if last <= level))
        # Each old minor is freed when the last product with it has been taken from its list.
        minors.clear()
        pairs = sum(_weighed_pairs(a, b) for terms in products.values() for a, b in terms)
        yield pairs * _SECONDS_PER_PAIR
        sums = sums_of_products(list(products.values()), ring, pairs)
        minors = {key: f for key, f in zip(products, sums, strict=True) if not f.is_zero()}
    return Expansion(next(iter(minors.values()), ring.zero), "expansion by minors")
