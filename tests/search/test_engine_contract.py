"""What every engine and algorithm must do, and the libraries' known traps."""

import json
import subprocess
import sys
import warnings

import numpy as np
import optuna
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pytest import approx

import optdesign

ALGORITHMS = [
    ("pymoo", "nsga2"),
    ("pymoo", "nsga3"),
    ("pymoo", "sms-emoa"),
    ("pymoo", "de"),
    ("optuna", "nsga2"),
    ("optuna", "tpe"),
]


@pytest.fixture(params=ALGORITHMS, ids="-".join)
def run(request, toy_study):
    engine, algorithm = request.param

    def start(evaluations=None, seed=1, **problem):
        tpe = algorithm == "tpe"
        study = toy_study(single=algorithm == "de", population=4 if tpe else 20, **problem)
        budget = evaluations or (120 if tpe else 700)
        return study.run(
            engine=engine, algorithm=algorithm, evaluations=budget, seed=seed, refine=False
        )

    return start


def minimised(table):
    return np.column_stack([table["cost"], -table["gain"]])


def test_it_finds_the_front_within_bounds_and_limits(run):
    result = run()
    tried, front = result.evaluations, result.front
    assert tried[["x", "y"]].stack().between(0, 1).all()
    assert set(tried["n"]) == {0, 1, 2, 3, 4, 5}
    assert set(tried["kind"]) == {"a", "a-much-longer-name"}
    assert (front["size"] >= 250_000).all()
    # A random design wastes 0.95 on average.
    assert (front["cost"] - front["x"]).median() < 0.1


def test_it_learns_from_the_constraints(run):
    # One random design in ten is feasible, and the cost pulls the other way.
    feasible = run(least_size=900_000.0).evaluations["feasible"]
    assert feasible[len(feasible) // 2 :].mean() > 0.3


def test_no_feasible_design_evaluated_beats_the_front(run, dominated):
    result = run()
    feasible = result.evaluations.query("feasible")
    if result.info["search"]["algorithm"] == "de":
        assert result.front["cost"].tolist() == [feasible["cost"].min()]
    else:
        assert not dominated(minimised(result.front), minimised(feasible)).any()


def test_the_budget_is_kept_and_a_larger_one_only_continues_it(run):
    short, long = run(evaluations=53).evaluations, run(evaluations=90).evaluations
    assert (len(short), len(long)) == (53, 90)
    assert short.equals(long[:53])


def test_the_seed_alone_decides_even_when_failures_tie(run):
    first, again, other = (run(100, seed, fails_above=0.2).evaluations for seed in (4, 4, 5))
    assert first.equals(again)
    assert not first.equals(other)


def test_designs_that_give_nan_are_counted_and_kept_off_the_front(run):
    result = run(fails_above=0.3)
    assert result.info["counts"]["failed"] == (result.evaluations["y"] > 0.3).sum() > 0
    assert np.isfinite(minimised(result.front)).all()


def test_nothing_feasible_names_the_nearest_design_and_its_excess(run):
    with pytest.raises(optdesign.NoFeasibleDesignError) as caught:
        run(least_size=2e6)
    nearest, broken = caught.value.design, caught.value.broken
    assert nearest["x"] > 0.9
    assert broken == {"size >= 2000000": approx(2e6 - 1e6 * nearest["x"])}


def test_a_search_space_smaller_than_the_budget_is_no_error(run):
    assert run(evaluations=100, only=("n", "kind")).front["n"].tolist() == [2]


def test_the_process_is_left_as_it_was(run):
    def state():
        return list(warnings.filters), optuna.logging.get_verbosity()

    run(evaluations=45)  # importing a library may add filters
    before = state()
    run(evaluations=45)
    assert state() == before


@pytest.mark.parametrize("engine", ["pymoo", "optuna"])
def test_the_same_seed_gives_the_same_front_in_another_process(engine):
    options = {"engine": engine, "evaluations": 600, "front_size": 8, "seed": 3}
    script = f"import optdesign as o; print(o.load_study('hull-and-canal').run(**{options})"
    script += ".front['length_m'].tolist())"
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout
    here = optdesign.load_study("hull-and-canal").run(**options).front
    assert json.loads(printed) == here["length_m"].tolist()


def test_violations_are_scaled_so_that_no_unit_drowns_the_others(toy_study):
    scores = toy_study().problem.score(np.array([[0.125, 0, 2, 1]]))
    assert scores.violations[0, 0] == approx(0.5)


def test_to_pymoo_works_with_stock_pymoo(toy_study):
    found = minimize(
        toy_study(fails_above=0.5).problem.to_pymoo(), NSGA2(40), ("n_gen", 40), seed=1
    )
    assert found.F[:, 0].min() == approx(0.25, abs=0.03)
    assert found.F[:, 1].min() == approx(-1, abs=0.03)


def test_to_optuna_works_with_stock_optuna(toy_study):
    objective = toy_study(fails_above=0.5).problem.to_optuna()
    sampler = optuna.samplers.NSGAIISampler(seed=1)
    study = optuna.create_study(directions=objective.directions, sampler=sampler)
    study.optimize(objective, n_trials=150)
    assert objective.directions == ["minimize", "maximize"]
    assert study.best_trials
    assert all(t.params["x"] >= 0.25 and t.params["y"] <= 0.5 for t in study.best_trials)
