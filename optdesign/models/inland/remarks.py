"""What a reader must know of one inland design, beyond its numbers."""

from collections.abc import Mapping
from typing import Any

from optdesign.physics import tunnel


def vessel_remarks(design: Mapping[str, Any]) -> list[str]:
    remarks = []
    shortest = tunnel.TESTED.limits["C_TL"][1]
    if abs(design["tunnel_length_ratio"] - shortest) < 1e-3 and "stern_tests" not in design:
        remarks.append(
            "The tunnel is on the edge of the region that Kamar tested. A shorter one may be "
            "better still, but only a model test can tell."
        )
    if design["block_coefficient"] < 0.82 and "annual_cargo_t" not in design:
        remarks.append(
            "The hull is finer than most inland ships. That saves power but takes more steel for "
            "each tonne of cargo, which only the fleet cost and the total cost count."
        )
    if "tank_test" in design and design.get("blockage_resistance_kN", 0) > 0.3 * design.get(
        "resistance_kN", 0
    ):
        remarks.append(
            "The canal's blockage leads the resistance here, and the tank test does not calibrate "
            "that part. Powers measured on a sister ship in such a canal would."
        )
    if design["hold_fill"] > 0.999:
        remarks.append(
            "The hold is full before the ship is down to its draught, so the cargo density "
            "decides the cargo. The ship is taken to be ballasted to its draught."
        )
    return remarks
