"""The built-in models, by name."""

from importlib import import_module

from optdesign.errors import InputError, unknown
from optdesign.models.base import Model

_MODULES = {"inland": "inland.model", "resistance": "resistance", "bulk_carrier": "bulk_carrier"}
MODEL_NAMES = tuple(_MODULES)


def built_in_model(name: str) -> Model:
    if name not in _MODULES:
        raise InputError(unknown("model", name, MODEL_NAMES))
    model: Model = import_module(f"{__name__}.{_MODULES[name]}").MODEL
    return model
