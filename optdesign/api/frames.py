"""Results as pandas objects. pandas is imported only when one is asked for."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd


def frame(columns: Mapping[str, Any]) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(dict(columns))


def series(values: Mapping[str, Any]) -> "pd.Series[Any]":
    import pandas as pd

    return pd.Series(dict(values), dtype=object)
