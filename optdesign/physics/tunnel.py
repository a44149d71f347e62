"""The tunnel stern of Kamar (1999): its geometry, and what her five tested sterns did to power."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from optdesign.physics.numerics import Real
from optdesign.physics.validity import ValidRange

# C_TL and C_VT by stern number. The paper prints 0.252 for 0.262, which its own C_BTT contradicts.
TESTED_STERNS = {
    1: (0.209, 1.778),
    2: (0.234, 1.586),
    3: (0.262, 1.414),
    4: (0.234, 1.778),
    5: (0.262, 1.586),
}
INITIAL_STERN = TESTED_STERNS[1]
# The sterns for which the paper gives a mean power, against stern 1.
MEAN_POWER_RATIOS = {1: 1.0, 3: 0.958, 5: 0.954}

# C_BTT of the five sterns runs from 0.58395 to 0.62953 before the paper rounds it.
TESTED = ValidRange(
    "kamar-tunnel", {"C_TL": (0.209, 0.262), "C_VT": (0, 1.778), "C_BTT": (0.5839, 0.6296)}
)

# The tunnel needs this share of the propeller's diameter as draught to give its full thrust.
REFERENCE_DRAUGHT_RATIO = 0.9
# Kamar's ship: A_MT - A_TC of 20.1 m² at a beam of 11.4 m, with propellers of 1.9 m.
_AREA_PER_BEAM_AND_DIAMETER = 20.1 / (11.4 * 1.9)
# Her after-body is 27.3 m long, of which stern 1's tunnel takes 21.5 m.
OVERHANG_PER_DIAMETER = (27.3 - 21.5) / 1.9


@dataclass(frozen=True)
class Tunnel:
    """Equations (2)-(4) with C_TC = 1. `area` is A_MT - A_TC [m²]."""

    length_ratio: Real
    volume_ratio: Real
    area: Real

    @cached_property
    def length(self) -> Real:
        """L_RT [m]."""
        return np.sqrt(self.area) / self.length_ratio

    @cached_property
    def volume(self) -> Real:
        """V_T [m³]: what the tunnel takes away from the hull."""
        return self.volume_ratio * self.area * np.sqrt(self.area)

    @cached_property
    def block_coefficient(self) -> Real:
        """C_BTT."""
        return 1 - self.length_ratio * self.volume_ratio


def section_area(beam: Real, propeller_diameter: Real) -> Real:
    """A_MT - A_TC [m²], scaled from Kamar's ship."""
    return _AREA_PER_BEAM_AND_DIAMETER * beam * propeller_diameter


def _plane_through(ratios: dict[int, float]) -> list[float]:
    sterns = [Tunnel(*TESTED_STERNS[number], area=1.0) for number in ratios]
    points = np.array([[1.0, stern.length_ratio, stern.block_coefficient] for stern in sterns])
    return np.linalg.solve(points, np.array(list(ratios.values()))).tolist()


_MEAN_PLANE = _plane_through(MEAN_POWER_RATIOS)


def power_ratio(tunnel: Tunnel) -> Real:
    """Shaft power against stern 1: the plane in C_TL and C_BTT through the three known values."""
    level, by_length, by_fullness = _MEAN_PLANE
    return level + by_length * tunnel.length_ratio + by_fullness * tunnel.block_coefficient
