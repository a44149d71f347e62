"""Ways to rank a front. Each works on objectives scaled from 0 (best) to 1 (worst)."""

import numpy as np

from optdesign.columns import Columns
from optdesign.formulation import Formulation
from optdesign.physics.numerics import Array
from optdesign.search.pareto import Scale
from optdesign.study.settings import SelectSettings


def knee(scaled: Array) -> Array:
    """Distance to the ideal point, which is least where the front bends towards it.

    The deepest bulge from the plane through the extremes is not used: along a nearly straight ridge
    it jumps from end to end with the seed.
    """
    return np.sqrt((scaled**2).sum(axis=1))


def ranked(formulation: Formulation, front: Columns, settings: SelectSettings) -> list[int]:
    """The front's rows, the best first."""
    objectives = formulation.minimised(front)
    scaled = Scale.of(objectives)(objectives)
    if settings.method == "best":
        names = formulation.objective_names
        score = scaled[:, names.index(settings.objective or names[0])]
    else:
        score = knee(scaled)
    return np.lexsort((scaled.sum(axis=1), score.round(12))).tolist()
