"""The slice-of-day linear program: place storage so that the flat surplus is as large as it can be."""

from dataclasses import dataclass

import highspy
import numpy as np
from numpy.typing import NDArray

from firmcap.pipeline.core.errors import FirmcapError

Floats = NDArray[np.float64]

_INFINITE = highspy.kHighsInf
# A limit binds if lifting it gains more than a watt.
_WATT = 1e-6


@dataclass(frozen=True)
class Dispatch:
    """A position, what limits it, and the least use of storage that reaches it."""

    position_mw: float
    binding: str
    discharge_mw: Floats
    charging_mwh: float


def place_storage(surplus_mw: Floats, power_mw: Floats, energy_mwh: Floats, drawn_per_mwh: Floats) -> Dispatch:
    """Solves one day. `surplus_mw` is each hour's supply without storage, less its requirement.

    The other arrays have an entry for each battery: `drawn_per_mwh` is 1 / efficiency, or 0 for a hybrid.
    The program is solved without the charging limit and then with it, which tells what binds. A last
    pass holds the position and minimises discharge and charging, so that no battery runs without need.
    """
    hours, by_power = len(surplus_mw), float(surplus_mw.min() + power_mw.sum())
    if not len(power_mw):
        return Dispatch(by_power, "hour", np.zeros(hours), 0)
    solver = _program(surplus_mw, power_mw, energy_mwh, drawn_per_mwh)
    by_energy = _solve(solver)[0]
    solver.changeRowBounds(solver.getNumRow() - 1, -_INFINITE, float(surplus_mw.sum()))
    position = float(_solve(solver)[0])
    binding = "charging" if position < by_energy - _WATT else "stored_energy" if position < by_power - _WATT else "hour"

    costs = np.append(0, np.repeat(1 + drawn_per_mwh, hours))
    solver.changeColBounds(0, position, position)
    solver.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
    discharge = _solve(solver)[1:].clip(0).reshape(-1, hours)
    return Dispatch(position, binding, discharge.sum(axis=0), float(discharge.sum(axis=1) @ drawn_per_mwh))


def _program(surplus_mw: Floats, power_mw: Floats, energy_mwh: Floats, drawn_per_mwh: Floats) -> highspy.Highs:
    """Maximise x, the first column, over each battery's discharge d in each hour. The rows are

    each hour      x − Σ d ≤ surplus
    each battery   Σ d ≤ energy
    charging       hours × x + Σ (drawn − 1) × d ≤ Σ surplus, which starts without its bound
    """
    hours, batteries = len(surplus_mw), len(power_mw)
    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.silent()
    solver.setOptionValue("presolve", "off")
    bounds = np.concatenate([surplus_mw, energy_mwh, [_INFINITE]])
    none = np.empty(0, np.int32)
    solver.addRows(len(bounds), np.full(len(bounds), -_INFINITE), bounds, 0, none, none, np.empty(0))

    charging = hours + batteries
    x_rows = np.append(np.arange(hours), charging).astype(np.int32)
    solver.addCol(-1, -_INFINITE, _INFINITE, hours + 1, x_rows, np.append(np.ones(hours), hours))
    battery, hour = np.divmod(np.arange(batteries * hours), hours)
    zeros, ones = np.zeros(len(hour)), np.ones(len(hour))
    rows = np.column_stack([hour, hours + battery, np.full(len(hour), charging)]).ravel().astype(np.int32)
    entries = np.column_stack([-ones, ones, drawn_per_mwh[battery] - 1]).ravel()
    starts = np.arange(0, len(rows), 3, dtype=np.int32)
    solver.addCols(len(hour), zeros, zeros, power_mw[battery], len(rows), starts, rows, entries)
    return solver


def _solve(solver: highspy.Highs) -> Floats:
    solver.run()
    if (status := solver.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
        raise FirmcapError(
            f"HiGHS found no slice-of-day optimum ({solver.modelStatusToString(status)}). "
            "Check that loads are in MW, and energy_mwh and efficiency are plausible."
        )
    return np.array(solver.getSolution().col_value)
