"""Turning sums paid once into sums paid each year."""

import numpy as np

from optdesign.physics.numerics import Real


def annuity(rate: Real, years: Real) -> Real:
    """The yearly payment, at the year's end, that repays 1."""
    rate = np.where(np.abs(rate) < 1e-12, 1e-12, rate)
    return -rate / np.expm1(-years * np.log1p(rate))
