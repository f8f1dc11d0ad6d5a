"""Errors, limits, signals and threads."""

import contextlib
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import sectrix
from sectrix import Arrangement, Control, Curve, InputError, Region

SLOW = "((x + 2y + 1)^60 - (3x - y)^59 + x y - 7)^2 = (x - y + 1/3)^119 / 10^90"


def test_errors_say_where(tmp_path: Path) -> None:
    with pytest.raises(ValueError, match=r"^curves\[1\]: 1:7: ") as caught:
        Arrangement(["y = x", "x^2 + * y"])
    assert isinstance(caught.value, InputError) and (caught.value.line, caught.value.column) == (1, 7)
    file = tmp_path / "bad.curves"
    file.write_text("x^2 + y^2 < 1\nx^999 < y")
    with pytest.raises(sectrix.LimitError, match=r"bad\.curves:2:\d+: ") as limit:
        Region.read(file)
    assert limit.value.filename == str(file)
    with pytest.raises(TypeError, match=r"^points\[1\]\[0\]: expected a number, but found nothing"):
        Curve.polyline([(0, 0), (None, 1)])  # type: ignore[list-item]


def test_no_argument_takes_the_interpreter_down() -> None:
    endless: list[object] = []
    endless.append(endless)
    odd = [
        None,
        True,
        -1,
        0,
        1e308,
        10**400,
        float("nan"),
        float("inf"),
        "",
        "\ud800",
        b"\xff",
        [],
        [[]],
        {},
        object(),
        endless,
    ]
    odd += [
        (0, 0),
        (1, 2, 3),
        [(0, 0)] * 3,
        [(0, float("nan"))] * 3,
        np.zeros((0, 2)),
        np.zeros((2, 2, 2)),
        np.zeros(4),
    ]
    plan, square = Arrangement("x y = 0"), Region("polygon (0, 0) (1, 0) (1, 1)")
    curve = sectrix.PreparedCurve("y = x^2")
    calls: list[Any] = [
        *[Curve, Region, Arrangement, Control, sectrix.Scene, sectrix.ExactPoint, sectrix.Transform],
        *[Curve.polygon, Curve.bezier, Curve.implicit, plan.locate, plan.locate_all, plan.nearest, plan.contents],
        *[plan.remove, square.offset, square.union, square.transformed, square.clip, curve.sort, Region.enclosed],
        plan.vertices[0].point.digits,
        plan.edges[0].pieces,
        lambda it: Curve.bezier([(0, 0), (1, 1), (2, 0)], it),
        lambda it: Curve.nurbs(it, [0, 0, 1, 1], [(0, 0), (1, 1)]),
        lambda it: Curve.bernstein_box([(0, 0), (1, 1)], it),
        lambda it: square.to_svg(tolerance=it),
        lambda it: square.to_dxf(grid=it),
        lambda it: sectrix.stroke("segment (0, 0) (1, 1)", it),
        lambda it: sectrix.approximate("y = x^2", it),
        lambda it: sectrix.cells("y = x", it),
        lambda it: sectrix.repair("segment (0, 0) (1, 1)", it),
    ]
    for call in calls:
        for value in odd:
            with contextlib.suppress(InputError, TypeError):
                call(value)
    assert len(plan.faces) == 4


def test_a_time_out_changes_nothing() -> None:
    plan = Arrangement("y = x")
    with pytest.raises(TimeoutError), Control(timeout=0.2):
        plan.insert(SLOW)
    with Control(threads=1) as control:
        plan.insert("x^2 + y^2 = 1")
    assert len(plan.faces) == 4 and sum(phase.seconds for phase in control.stats.phases) > 0
    with pytest.raises(sectrix.LimitError, match="memory"), Control(memory=1):
        plan.insert("y = x^3")


def test_another_thread_runs_and_cancels() -> None:
    control = Control()
    threading.Timer(0.2, control.cancel).start()
    with pytest.raises(sectrix.CancelledError), control:
        Arrangement(SLOW)


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c() -> None:
    plan, old = Arrangement("y = x"), signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        plan.insert(SLOW)
    signal.signal(signal.SIGINT, old)
    plan.insert("y = 0")
    assert len(plan.faces) == 4


def test_threads_share_an_arrangement() -> None:
    plan = Arrangement()
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda k: (plan.insert(f"x^2 + y^2 = {k}"), plan.locate((k, 0))), range(1, 21)))
    plan.validate()
    assert len(plan.faces) == 21


@pytest.mark.skipif(os.name != "posix", reason="forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_computes() -> None:
    lines = [f"segment (0, {k}) (9, {k * k % 97})" for k in range(60)]
    faces = len(Arrangement(lines).faces)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert len(pool.apply_async(Arrangement, [lines]).get(60).faces) == faces
