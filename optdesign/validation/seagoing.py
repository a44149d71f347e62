"""Sea-going hulls: tank tests, and Holtrop's worked examples."""

from optdesign.physics.water import GRAVITY, KNOT
from optdesign.validation.case import Case, Point, computed

_SEA = {"water_density_kg_m3": 1025, "viscosity_m2_s": 1.1883e-6}


def tank_tests() -> Case:
    # (L, B, T, ∇, S) of the model, the tank's viscosity, and C_T by Froude number.
    models = {
        "KCS": (
            (7.2786, 1.019, 0.3418, 1.649, 9.5518),
            1.27e-6,
            {0.108: 3.796, 0.152: 3.641, 0.195: 3.475, 0.227: 3.467, 0.26: 3.711, 0.282: 4.501},
        ),
        "JBC": ((7.0, 1.125, 0.4125, 2.78703, 12.2206), 1.107e-6, {0.142: 4.289}),
        # The viscosity follows from its Reynolds number, 4.6e6.
        "KVLCC2": ((5.5172, 1.0, 0.3586, 1.6023, 8.1638), 1.253e-6, {0.142: 4.11}),
        "DTMB 5415": (
            (5.72, 0.7678, 0.2477, 0.5507, 4.824),
            1.0948e-6,
            {0.1: 3.93, 0.28: 4.193, 0.41: 6.46},
        ),
    }
    points = []
    for name, (hull, viscosity, runs) in models.items():
        for froude, measured in runs.items():
            speed = froude * (GRAVITY * hull[0]) ** 0.5
            ours = computed(hull, speed_m_s=speed, viscosity_m2_s=viscosity, scale_of_hull="model")
            coefficient = 1e3 * ours["total_resistance_coefficient"]
            points.append(Point(f"{name}, Fr {froude}", measured, coefficient, name, froude))
    return Case(
        "seagoing",
        "Deep-water tank tests of sea-going hulls",
        "measured, second-hand",
        "Tokyo 2015 workshop (KCS, JBC); MOERI (KVLCC2); ITTC 7.5-02-02-02.1 (DTMB 5415)",
        "1000·C_T",
        points,
        "The default from main dimensions alone, with no bulb. Nothing was fitted to these.",
        "Froude number [-]",
    )


def holtrop_examples() -> Case:
    first = computed(
        (205, 32, 10, 37_500),
        resistance_method="holtrop-1982",
        speed_m_s=25 * KNOT,
        lcb_percent=-0.75,
        midship_coefficient=0.98,
        waterplane_coefficient=0.75,
        bulb_area_m2=20,
        bulb_height_m=4,
        transom_area_m2=16,
        appendage_area_m2=50,
        stern_shape=10,
        **_SEA,
    )
    points = [Point("1982, 25 knots", 1793.26, first["resistance_kN"])]
    for knots, total in {25: 662, 27: 715, 29: 756, 31: 807, 33: 864, 35: 925}.items():
        second = computed(
            (50, 12, 3.2, 900),
            resistance_method="holtrop-1984",
            speed_m_s=knots * KNOT,
            fore_draught_m=3.1,
            lcb_percent=-4.5,
            midship_coefficient=0.78,
            waterplane_coefficient=0.8,
            entrance_angle_deg=25,
            transom_area_m2=10,
            appendage_area_m2=50,
            appendage_form_factor=3,
            **_SEA,
        )
        points.append(Point(f"1984, {knots} knots", total, second["resistance_kN"]))
    source = "Holtrop and Mennen (1982); Holtrop (1984)"
    title = "Holtrop's worked examples"
    return Case("holtrop", title, "computed, second-hand", source, "Resistance [kN]", points)


CASES = (tank_tests, holtrop_examples)
