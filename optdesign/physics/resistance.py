"""The resistance methods by name. Each maps (hull, speed [m/s], conditions) to a `Resistance`."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from optdesign.physics import canal_flow, default_resistance
from optdesign.physics.default_resistance import Conditions, Resistance
from optdesign.physics.hull import Hull
from optdesign.physics.numerics import Mask, Real
from optdesign.physics.validity import ValidRange
from optdesign.physics.water import Waterway


@dataclass(frozen=True)
class Method:
    function: Callable[[Hull, Real, Conditions], Resistance]
    source: str
    ranges: tuple[ValidRange, ...]

    def __call__(
        self, hull: Hull, speed: Real, conditions: Conditions, appendage_allowance: Real = 0.0
    ) -> Resistance:
        """`appendage_allowance` is a share of the bare hull's resistance."""
        bare = self.function(hull, speed, conditions)
        return replace(bare, appendage=bare.appendage + appendage_allowance * bare.total)

    def flags(self, hull: Hull, speed: Real, waterway: Waterway) -> dict[str, Mask]:
        """For each of the method's ranges, which designs are outside it."""
        values = {
            "L": hull.length,
            "L/B": hull.length / hull.beam,
            "B/T": hull.beam / hull.draught,
            "C_B": hull.block_coefficient,
            "C_P": hull.prismatic_coefficient,
            "Fr": hull.froude(speed),
            "Fr_h": waterway.froude(speed),
            "Fr_∇": hull.froude(speed) * np.sqrt(hull.length / np.cbrt(hull.volume)),
            "h/T": waterway.depth / hull.draught,
            "A_c/A_M": waterway.area / hull.midship_area,
        }
        return {valid.flag: valid.outside(values) for valid in self.ranges}


def jovanovic(hull: Hull, speed: Real, conditions: Conditions) -> Resistance:
    """The force balance as published, with A_pl = B·T."""
    section = hull.beam * hull.draught
    flow = canal_flow.jovanovic(section, hull.length, conditions.waterway, speed)
    total = canal_flow.pump_resistance(section, flow.drawdown, conditions.water)
    return Resistance(flow, blockage=total)


def jovanovic_energy(hull: Hull, speed: Real, conditions: Conditions) -> Resistance:
    """The conventional model as published, with A_pl = B·T."""
    section = hull.beam * hull.draught
    flow = canal_flow.jovanovic_energy(section, conditions.waterway, speed)
    total = canal_flow.pump_resistance(section, flow.drawdown, conditions.water)
    return Resistance(flow, blockage=total)


_NARROW_CANAL = (ValidRange("jovanovic", {"A_c/A_M": (5, 11)}),)
_DEFAULT_RANGE = {
    "L/B": (3.9, 17),
    "B/T": (2, 8.2),
    "C_B": (0.5, 0.92),
    "Fr": (0, 0.3),
    "Fr_h": (0, 0.7),
    "h/T": (1.2, math.inf),
    "A_c/A_M": (4, math.inf),
}

METHODS = {
    "default": Method(
        default_resistance.default,
        "This project, from ITTC-1978, Holtrop, Millward, Karpov, Schijf and Jovanović",
        (ValidRange("default-resistance", _DEFAULT_RANGE),),
    ),
    "jovanovic": Method(jovanovic, "Jovanović, equations (8)-(17)", _NARROW_CANAL),
    "jovanovic-energy": Method(jovanovic_energy, "Jovanović, equations (4)-(7)", _NARROW_CANAL),
}
