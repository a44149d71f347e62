"""The models against published figures, computed afresh."""

from optdesign.validation import formulas, inland, seagoing, waterways
from optdesign.validation.case import Case

CASES = (*inland.CASES, *waterways.CASES, *seagoing.CASES, *formulas.CASES)


def all_cases() -> list[Case]:
    return [case() for case in CASES]
