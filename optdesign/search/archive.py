"""Every design that a run has evaluated, in order."""

import numpy as np

from optdesign.columns import Columns, stack
from optdesign.formulation import Scores
from optdesign.physics.numerics import Array
from optdesign.problem import Problem


class Archive:
    """Evaluates designs, and keeps their variables and the outputs that are scored."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.count = problem, 0
        self._batches: list[Columns] = []

    def evaluate(self, designs: Array) -> Scores:
        formulation = self.problem.formulation
        outputs = self.problem.outputs_of(designs)
        kept = (*formulation.variable_names, *formulation.scored_names)
        self._batches.append({name: outputs[name] for name in kept})
        self.count += len(designs)
        return formulation.score(outputs)

    @property
    def columns(self) -> Columns:
        self._batches = [stack(self._batches)]
        return self._batches[0]

    def outputs(self, rows: np.ndarray) -> Columns:
        """Every output of some of the designs."""
        formulation = self.problem.formulation
        chosen = {name: self.columns[name][rows] for name in formulation.variable_names}
        return self.problem.outputs(chosen, len(rows))
