"""One type of motor vessel, carrying a yearly demand along one prismatic canal."""

from dataclasses import replace
from typing import Any

import numpy as np

from optdesign.economics.fleet import fleet_for
from optdesign.models import calibration, ship_inputs
from optdesign.models.base import Inputs, Model, Sheet
from optdesign.models.inland import costs, inputs, outputs
from optdesign.models.inland.loading import loading_from
from optdesign.models.inland.remarks import vessel_remarks
from optdesign.models.inland.shape import shape_from
from optdesign.models.sailing import Passage, fuel_rate, ship_from
from optdesign.physics import profiles, propulsion, tunnel, weights
from optdesign.physics.hull import Hull
from optdesign.physics.methods import ALL_RANGES, METHODS
from optdesign.physics.numerics import Real, smooth_max
from optdesign.physics.validity import ValidRange
from optdesign.physics.water import KMH, Waterway
from optdesign.quantities import Quantity

# Keeps a trip finite against too strong a current; a limit rules such a design out.
LEAST_SPEED_OVER_GROUND_KMH = 0.1
PROFILE_TRAFFIC = ValidRange(
    "dutch-profile", {"traffic over what the profile is meant for": (0, 1)}
)


def installed_power(given: Inputs, service: Passage) -> Real:
    if given.installed_power_kW is not None:
        return given.installed_power_kW
    rating = propulsion.engine_rating(
        service.brake_power_kw, given.power_margin, given.service_rating
    )
    # The canal methods know nothing of open water, so their trial is by the default.
    trial_ship = service.ship
    if trial_ship.method.needs_banks:
        trial_ship = replace(trial_ship, method=METHODS["default"])
    trial = trial_ship.sail(service.hull, given.trial_speed_kmh * KMH).brake_power_kw
    return smooth_max(rating, trial, 0.05 * trial)


def section_outputs(
    given: Inputs, waterway: Waterway, hull: Hull, empty_draught: Real, passages: Real
) -> dict[str, Any]:
    profile = profiles.PROFILES[given.profile]
    margins = profiles.margins(
        profile,
        waterway,
        length=hull.length,
        beam=hull.beam,
        draught=hull.draught,
        light_draught=empty_draught,
        wind_zone=given.wind_zone,
        current=given.current_kmh * KMH,
    )
    return {
        "surface_width_m": waterway.surface_width,
        "section_area_m2": waterway.area,
        "section_ratio": waterway.area / hull.midship_area,
        "profile_depth_margin_m": margins.depth,
        "bed_width_margin_m": margins.bed_width,
        "lane_width_margin_m": margins.loaded_keel_width,
        "wind_width_margin_m": margins.light_keel_width,
        PROFILE_TRAFFIC.flag: passages > profile.most_passages_a_year,
    }


def evaluate(given: Inputs) -> dict[str, Any]:
    shape = shape_from(given)
    ship = ship_from(given, shape.drive, shape.power_ratio)
    canal = Waterway(given.water_depth_m, given.bottom_width_m, given.bank_slope, given.manning_n)
    waterway = replace(canal, depth=np.maximum(canal.depth + given.water_level_change_m, 0.05))
    speed = given.speed_kmh * KMH
    if given.power_limit_kW is not None:
        speed = ship.speed_at(given.power_limit_kW, shape.hull, waterway, most=speed)
    speed_kmh = speed / KMH

    outward = ship.sail(shape.hull, speed, waterway)
    installed = installed_power(given, outward)
    loading = loading_from(given, shape, installed)
    results = shape.outputs() | loading.outputs() | outward.flags()
    results |= outward.resistance_outputs() | outward.flow_outputs() | outward.power_outputs()
    cargo = results["cargo_t"]
    return_draught = loading.draught_with(given.return_load_share * cargo)
    back = ship.sail(shape.hull_at(return_draught), speed, waterway)

    hours, fuel = costs.port_hours(given, cargo), 0.0
    for leg, current in ((outward, given.current_kmh), (back, -given.current_kmh)):
        over_ground = np.maximum(speed_kmh - current, LEAST_SPEED_OVER_GROUND_KMH)
        leg_hours = given.canal_length_km / over_ground
        hours = hours + leg_hours
        fuel = fuel + leg_hours * fuel_rate(given, leg.brake_power_kw, installed)
    fleet = fleet_for(given.annual_demand_t, cargo, hours, fuel, given.operating_hours_per_year)

    results |= section_outputs(given, canal, shape.hull, loading.draught_with(0.0), 2 * fleet.trips)
    results |= costs.canal_costs(given, canal, results["return_flow_m_s"])
    results |= costs.fleet_costs(given, fleet, loading.lightship, installed, given.canal_length_km)
    total = results["canal_cost_per_year"] + results["fleet_cost_per_year"]
    return results | {
        "installed_power_kW": installed,
        "engine_load": outward.brake_power_kw / installed,
        "return_draught_m": return_draught,
        "return_power_kW": back.brake_power_kw,
        "sailing_speed_kmh": speed_kmh,
        "speed_over_ground_kmh": speed_kmh - np.abs(given.current_kmh),
        "lock_length_margin_m": given.lock_length_m - shape.hull.length,
        "lock_width_margin_m": given.lock_width_m - shape.hull.beam,
        "trip_hours": hours,
        "trip_fuel_t": fuel,
        "canal_and_fuel_cost_per_year": (
            results["canal_cost_per_year"] + results["fuel_cost_per_year"]
        ),
        "total_cost_per_year": total,
        "total_cost_per_tkm": total / (costs.tonnes_carried(given) * given.canal_length_km),
    }


MODEL = Model(
    "inland",
    "A motor vessel with a tunnel stern, its canal, and the fleet that carries a yearly demand.",
    (
        *inputs.HULL,
        inputs.SPEED,
        inputs.POWER_LIMIT,
        *inputs.CANAL,
        *inputs.LOCK,
        *ship_inputs.WATER,
        *ship_inputs.RESISTANCE,
        *ship_inputs.PROPELLER,
        *calibration.INPUTS,
        *inputs.ENGINE,
        inputs.DEMAND,
        *inputs.OPERATION,
        *inputs.CANAL_PRICES,
    ),
    (
        *outputs.VESSEL,
        *ship_inputs.RESISTANCE_OUTPUTS,
        *ship_inputs.FLOW_OUTPUTS,
        *ship_inputs.POWER_OUTPUTS,
        outputs.ENGINE_LOAD,
        Quantity("return_draught_m", "m", "Mean draught on the way back"),
        Quantity("return_power_kW", "kW", "Brake power on the way back"),
        Quantity(
            "sailing_speed_kmh", "km/h", "Speed sailed", note="Less than set under a power limit."
        ),
        outputs.SPEED_OVER_GROUND,
        *outputs.SECTION,
        *outputs.LOCK,
        *outputs.CANAL_COST,
        *outputs.FLEET,
        outputs.CANAL_AND_FUEL_COST,
        Quantity("total_cost_per_year", "money/year", "Total cost", note="Canal and fleet."),
        Quantity("total_cost_per_tkm", "money/tkm", "Total cost a tonne-km"),
    ),
    evaluate,
    ranges=(*ALL_RANGES, weights.HEKKENBERG, tunnel.TESTED, PROFILE_TRAFFIC),
    limits={
        "keel_clearance_m": {"min": 0},
        "limit_speed_share": {"max": 1},
        "cargo_t": {"min": 1},
        "freeboard_m": {"min": 0},
        "speed_over_ground_kmh": {"min": LEAST_SPEED_OVER_GROUND_KMH},
        "engine_load": {"max": 1},
    },
    remarks=vessel_remarks,
    sheet=Sheet(
        ("speed_kmh", "brake_power_kW"),
        {
            "Resistance": ship_inputs.RESISTANCE_PARTS,
            "Yearly cost": outputs.CANAL_COST_PARTS + outputs.FLEET_COST_PARTS,
        },
    ),
)
