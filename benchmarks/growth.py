"""How work, time and memory grow with n: fitted exponents for the three fast methods.

Run it from the checkout: python -m benchmarks.growth [METHOD ...]
For section 2.3 on every family, which is slow: python -m benchmarks.growth hard
"""

import sys
from itertools import product
from time import process_time

import numpy as np

import flycheap_edu as fc
from benchmarks.measuring import megabytes, uniform
from flycheap_edu.catalog.families import FAMILIES, Family, displaced

PLANS = {  # Sizes, values of α, and the greatest exponent allowed.
    "delaunay": ([1_000, 10_000, 100_000, 1_000_000], [3], 1.2),
    "voronoi_groups": ([1_000, 2_000, 4_000, 8_000, 16_000, 32_000], [1.5, 3], 1.6),
    "closest_pair": ([500, 1_000, 2_000, 4_000, 8_000], [1.5, 3], 1.6),
}
HARD_SIZES = [1_000, 8_000]
HARD_ALPHAS = [1, 1.001, 1.5, 2, 3, 4]
HARD_MOST = 1.65


def work_and_time(points: np.ndarray, alpha: float, method: str, **options: bool) -> tuple[int, float]:
    start = process_time()
    paths = fc.solve(points, fc.PowerCost(alpha), method=method, **options)
    return paths.work.total, process_time() - start


def hard_exponent(family: Family, lazy: bool) -> float:
    """Section 2.3's worst exponent of work on this family: over α, both as it is made and displaced."""
    exponents = []
    for alpha, place in product(HARD_ALPHAS, (np.asarray, displaced)):
        inputs = [place(family.points(n)) for n in HARD_SIZES]
        work = [work_and_time(points, alpha, "voronoi_groups", lazy=lazy)[0] for points in inputs]
        exponents.append(np.polyfit(np.log(HARD_SIZES), np.log(work), 1)[0])
    return max(exponents)


def verdict(exponent: float, most: float) -> str:
    return f" Above {most}!" if exponent > most else ""


def print_hard_inputs() -> None:
    print("| Family | Plain | Lazy |\n|---|---|---|")
    for family in FAMILIES.values():
        plain = hard_exponent(family, lazy=False)
        lazy = hard_exponent(family, lazy=True)
        print(f"| {family.title} | {plain:.2f} | {lazy:.2f} |{verdict(max(plain, lazy), HARD_MOST)}", flush=True)


def bytes_an_airport(n: int, method: str) -> float:
    return 1e6 * megabytes(lambda: fc.solve(uniform(n), fc.PowerCost(3), method=method)) / n


def main(methods: list[str]) -> None:
    print("| Method | Points | α | Work | Time | Seconds at the largest n |\n|---|---|---|---|---|---|")
    for method in methods:
        sizes, alphas, most = PLANS[method]
        for family in ("uniform", "clusters"):
            for alpha in alphas:
                runs = [work_and_time(FAMILIES[family].points(n), alpha, method) for n in sizes]
                work, time = np.polyfit(np.log(sizes), np.log(runs), 1)[0]
                row = f"`{method}` | {family} | {alpha} | {work:.2f} | {time:.2f} | {runs[-1][1]:.0f}"
                print(f"| {row} |{verdict(max(work, time), most)}", flush=True)
    for method in methods:
        peaks = (f"{bytes_an_airport(n, method):,.0f} at n = {n:,}" for n in PLANS[method][0][:3:2])
        print(f"{method}: bytes an airport: {', '.join(peaks)}")


if __name__ == "__main__":
    if sys.argv[1:] == ["hard"]:
        print_hard_inputs()
    else:
        main(sys.argv[1:] or list(PLANS))
