"""Section 2.2: its time beside dijkstra's, its calls of the cost, hard inputs, and its longest stretch of work."""

from collections.abc import Iterator
from itertools import pairwise
from time import process_time

import numpy as np

import flycheap_edu as fc
from benchmarks.measuring import Row, uniform
from flycheap_edu.model.problem import Problem
from flycheap_edu.solvers.closest_pair import CLOSEST_PAIR
from flycheap_edu.solvers.loop import Search

ALPHAS = (1, 2, 3, 4)
SIZES = (250, 500, 1_000, 2_000)


def hard_families(n: int) -> dict[str, np.ndarray]:
    half = n // 2
    k = np.arange(half)
    hub = 1e-6 * uniform(half)
    angles = 2 * np.pi * k / half
    return {
        "hub in a ring": np.r_[hub, np.c_[np.cos(angles), np.sin(angles)]],
        "hub and field": np.r_[hub, uniform(n)[half:] + np.array([0.1, 0])],
        "column and row": np.r_[np.c_[0 * k, k], np.c_[1e7 + k / 1000, 0 * k]],
        "two walls": np.r_[np.c_[0 * k, k / half], np.c_[0 * k + 1000, k / half]],
        "a line": np.c_[np.arange(n), np.zeros(n)],
    }


def cpu_seconds(points: np.ndarray, alpha: float, method: str = "closest_pair") -> float:
    start = process_time()
    fc.solve(points, fc.PowerCost(alpha), method=method)
    return process_time() - start


def calls_of_the_cost(n: int, alpha: float) -> int:
    """On Gaussian points. The cost does the counting, so prices and bounds are both seen."""
    batches = []

    def power(distances: np.ndarray) -> np.ndarray:
        batches.append(len(distances))
        return distances**alpha

    fc.solve(np.random.default_rng(0).standard_normal((n, 2)), fc.RadialCost(power), method="closest_pair")
    return sum(batches)


def beside_dijkstra() -> Iterator[Row]:
    for alpha in ALPHAS:
        ours = min(cpu_seconds(uniform(1_000), alpha) for _ in range(2))
        ratio = ours / min(cpu_seconds(uniform(1_000), alpha, "dijkstra") for _ in range(5))
        yield Row(
            f"`closest_pair`, n = 1,000, α = {alpha}", "`dijkstra`", f"{ratio:.0f} times as long", "60", ratio <= 60
        )


def growth_of_calls() -> Iterator[Row]:
    for alpha in ALPHAS:
        calls = [calls_of_the_cost(n, alpha) for n in SIZES]
        exponent = np.polyfit(np.log(SIZES), np.log(calls), 1)[0]
        job = f"`closest_pair`'s calls of the cost, Gaussian, n = 250 to 2,000, α = {alpha}"
        yield Row(job, "", f"exponent {exponent:.3f}", "1.6", exponent <= 1.6)


def hard_inputs() -> Iterator[Row]:
    for alpha in (1, 3):
        times = {name: cpu_seconds(points, alpha) for name, points in hard_families(1_000).items()}
        slowest = max(times, key=times.__getitem__)
        ratio = times[slowest] / cpu_seconds(uniform(1_000), alpha)
        job = f"`closest_pair` on its slowest family ({slowest}), n = 1,000, α = {alpha}"
        yield Row(job, "Uniform points", f"{ratio:.1f} times as long", "3", ratio <= 3)


def longest_stretch() -> Iterator[Row]:
    search = Search(Problem.of(uniform(4_000), fc.PowerCost(1)))
    pauses = [process_time(), *(process_time() for _ in CLOSEST_PAIR.run(search))]
    longest = max(after - before for before, after in pairwise(pauses))
    yield Row("`closest_pair` between two pauses, n = 4,000, α = 1", "", f"{longest:.2f} s", "0.7", longest <= 0.7)


def rows() -> Iterator[Row]:
    yield from beside_dijkstra()
    yield from growth_of_calls()
    yield from hard_inputs()
    yield from longest_stretch()
