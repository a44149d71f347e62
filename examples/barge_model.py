"""A toy model of your own: inputs as parameters, outputs as a dict."""


def barge(length_m: float, beam_m: float, draught_m: float = 2.5) -> dict[str, float]:
    shell_m2 = length_m * beam_m + 2 * (length_m + beam_m) * draught_m
    steel_t = 0.2 * shell_m2 * (1 + (length_m / 100) ** 2)
    return {
        "cargo_t": 0.9 * length_m * beam_m * draught_m - steel_t,
        "drag_kN": 0.01 * shell_m2 + 0.5 * beam_m * draught_m,
    }
