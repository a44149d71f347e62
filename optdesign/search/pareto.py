"""Fronts as arrays of objectives to minimise, a row a design."""

from dataclasses import dataclass

import moocore
import numpy as np
from numpy.typing import NDArray

from optdesign.physics.numerics import Array

Rows = NDArray[np.intp]

# Hypervolume is measured up to this point, on the scale on which a front runs from 0 to 1.
REFERENCE = 1.1
# Beyond this many objectives, exact hypervolume contributions cost too much.
MOST_EXACT_OBJECTIVES = 3


@dataclass(frozen=True)
class Scale:
    """Maps a front's best values to 0 and its worst to 1, so that units do not count."""

    ideal: Array
    span: Array

    @classmethod
    def of(cls, front: Array) -> "Scale":
        ideal = front.min(axis=0)
        span = front.max(axis=0) - ideal
        size = np.abs(front).max(axis=0)
        # An objective that does not vary over the front is measured against its own size.
        return cls(ideal, np.where(span > 1e-9 * size, span, np.where(size > 0, size, 1.0)))

    def __call__(self, objectives: Array) -> Array:
        return (objectives - self.ideal) / self.span


def non_dominated(objectives: Array) -> Rows:
    """Of equal rows, only the first."""
    if objectives.shape[1] == 1 and len(objectives):
        return np.array([np.argmin(objectives)])
    return np.flatnonzero(moocore.is_nondominated(objectives)) if len(objectives) else np.arange(0)


def extremes(scaled: Array) -> Rows:
    """For each objective the best row; among near ties, the one that is best in the others."""
    return np.argmin(scaled + 1e-7 * scaled.sum(axis=1, keepdims=True), axis=0)


def spread_out(scaled: Array, count: int, start: Rows) -> Rows:
    """`start`, and then again and again the row that is farthest from those already taken."""
    taken = list(dict.fromkeys(start.tolist()))[:count]
    distance = np.full(len(scaled), np.inf)
    for position in range(min(count, len(scaled))):
        if position == len(taken):
            if distance.max() == 0:
                break
            taken.append(int(np.argmax(distance)))
        offset = scaled - scaled[taken[position]]
        distance = np.minimum(distance, np.einsum("ij,ij->i", offset, offset))
    return np.array(taken)


def thin(front: Array, count: int) -> Rows:
    """The `count` rows that cover a front best, its extremes among them."""
    if len(front) <= count:
        return np.arange(len(front))
    scaled = Scale.of(front)(front)
    ends = extremes(scaled)
    if front.shape[1] > MOST_EXACT_OBJECTIVES or count <= len(set(ends)):
        return spread_out(scaled, count, ends)
    kept = spread_out(scaled, 4 * count, ends)
    while len(kept) > count:
        worth = moocore.hv_contributions(scaled[kept], ref=REFERENCE)
        worth[: len(set(ends))] = np.inf
        kept = np.delete(kept, np.argmin(worth))
    return kept
