"""Short ways into the solver's steps."""

import math
from dataclasses import replace

from berthplan.solver import check_plan, prepare
from berthplan.solver.core.board import complete, new_board
from berthplan.solver.core.build import build_model, to_assignments
from berthplan.solver.core.dual import Dual, choose_periods, natural_step
from berthplan.solver.core.work import Deadline
from berthplan.solver.kernels.records import UNAFFORDABLE
from berthplan.solver.methods import run as running
from berthplan.solver.methods.lr.beam import BeamSearch
from berthplan.solver.methods.lr.parameters import Parameters, tuned_for
from berthplan.solver.methods.lr.parts import Guide

run = Deadline(math.inf, None).run


def solve_with(problem, time_limit=30, warm_start=(), seed=0, **parameters):
    prepare()
    deadline = Deadline(time_limit, None)
    return running.run(
        problem, "lr", deadline, seed, warm_start, replace(tuned_for(problem), **parameters)
    )


def model_of(problem):
    prepare()
    return run(build_model(problem))


def first_plan(model):
    run(complete(model, board := new_board(model)))
    return board.plan


def priced(model, iterations, stride=1):
    """A guide with prices on every so many of the usual periods."""
    plan = first_plan(model)
    dual, step = (
        Dual(model, choose_periods(model, plan)[::stride].copy()),
        natural_step(model, plan),
    )
    if iterations:
        run(dual.ascend(step, step / max(iterations, 30), iterations))
    return Guide(dual, step, *dual.promising_starts(dual.prices(), 10**12))


def one_pass(guide, width=5000, cutoff=UNAFFORDABLE, **parameters):
    beam = BeamSearch(guide.dual.model, Parameters(**parameters))
    return run(beam.run(guide.dual.prices(), width, cutoff))


def checked_cost(problem, model, plan):
    return check_plan(problem, to_assignments(problem, model, plan))
