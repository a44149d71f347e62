"""Squat: the sinkage [m] of the end that sinks most."""

import numpy as np

from optdesign.physics.hull import Hull
from optdesign.physics.numerics import Real, smooth_max
from optdesign.physics.water import GRAVITY, Waterway

# Assumption: trim sinks one end a fifth more than the water level falls.
TRIM_ALLOWANCE = 1.2


def romisch(hull: Hull, waterway: Waterway, speed: Real, critical: Real | None = None) -> Real:
    """Römisch (1989, second-hand), at the bow or the stern.

    `critical` is the limit speed in a canal [m/s]; without it, his open-water value is taken.
    """
    depth = waterway.depth
    if critical is None:
        eighth_root = np.sqrt(np.sqrt(np.sqrt(depth * hull.length / (hull.draught * hull.beam))))
        critical = 0.58 * eighth_root * np.sqrt(GRAVITY * depth)
    share = speed / critical
    speed_factor = 8 * share**2 * (((share - 0.5) ** 2) ** 2 + 0.0625)
    bow_factor = (10 * hull.block_coefficient * hull.beam / hull.length) ** 2
    return speed_factor * smooth_max(bow_factor, 1.0, 0.02) * 0.155 * np.sqrt(depth * hull.draught)


def default(hull: Hull, waterway: Waterway, speed: Real, sinkage: Real) -> Real:
    """The greater of Römisch's open-water squat and the mean `sinkage` with a trim allowance."""
    open_water = romisch(hull, waterway, speed)
    return smooth_max(open_water, TRIM_ALLOWANCE * sinkage, 0.05 * open_water)
