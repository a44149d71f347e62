import numpy as np
import pytest

from optdesign.search import pareto


def test_non_dominated_drops_beaten_and_repeated_rows():
    rows = np.array([[1, 3], [2, 2], [2, 3], [2, 2], [3, 1.0]])
    assert pareto.non_dominated(rows).tolist() == [0, 1, 4]


@pytest.mark.parametrize("objectives", [2, 3, 5])
def test_thinning_keeps_the_extremes_whatever_the_units(objectives):
    front = np.random.default_rng(1).dirichlet(np.ones(objectives), 400)
    kept = pareto.thin(front, 20)
    assert len(set(kept)) == 20
    assert set(front.argmin(axis=0)) <= set(kept)
    assert set(pareto.thin(front * 8.0 ** np.arange(objectives), 20)) == set(kept)
