"""How long the kernel takes to answer a learner, in milliseconds.

Run it from the checkout: python -m benchmarks.updates
"""

from collections.abc import Callable
from statistics import median
from time import perf_counter

import flycheap_edu as fc


def milliseconds(action: Callable[[int], object], times: int = 5) -> float:
    def once(k: int) -> float:
        start = perf_counter()
        action(k)
        return 1000 * (perf_counter() - start)

    return median(map(once, range(times)))


def measure() -> dict[str, float]:
    explorer, lab = fc.MapExplorer(fc.example("random", 30), fc.PowerCost(3)), fc.LowerBoundLab(mode="free")
    return {
        "MapExplorer, 30 airports: move an airport": milliseconds(lambda k: explorer._editor.drop(7, (5, k))),
        "MapExplorer, 30 airports: move the destination": milliseconds(lambda k: explorer._grip(0, (k, 3))),
        "LowerBoundLab: n = 10": milliseconds(lambda k: lab.edit(n=10, A=None, delta=None)),
        "LowerBoundLab: n = 40": milliseconds(lambda k: lab.edit(n=40, A=None, delta=None)),
    }


if __name__ == "__main__":
    for job, ms in measure().items():
        print(f"| {job} | {ms:.0f} |")
