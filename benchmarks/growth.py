"""How work, time and memory grow with n: fitted exponents for the three fast methods.

Run it from the checkout: python -m benchmarks.growth [METHOD ...]
"""

import sys
from time import process_time

import numpy as np

import flycheap_edu as fc
from benchmarks.measuring import megabytes, uniform

PLANS = {  # Sizes, values of α, and the greatest exponent allowed.
    "delaunay": ([1_000, 10_000, 100_000, 1_000_000], [3], 1.2),
    "voronoi_groups": ([1_000, 2_000, 4_000, 8_000, 16_000, 32_000], [1.5, 3], 1.6),
    "closest_pair": ([500, 1_000, 2_000, 4_000, 8_000], [1.5, 3], 1.6),
}


def clustered(n: int) -> np.ndarray:
    """Twenty Gaussian clusters, each 0.02 wide, in the unit square."""
    rng = np.random.default_rng(0)
    return rng.random((20, 2))[rng.integers(20, size=n)] + 0.02 * rng.standard_normal((n, 2))


def work_and_time(points: np.ndarray, alpha: float, method: str) -> tuple[int, float]:
    start = process_time()
    paths = fc.solve(points, fc.PowerCost(alpha), method=method)
    return paths.work.total, process_time() - start


def bytes_an_airport(n: int, method: str) -> float:
    return 1e6 * megabytes(lambda: fc.solve(uniform(n), fc.PowerCost(3), method=method)) / n


def main(methods: list[str]) -> None:
    print("| Method | Points | α | Work | Time | Seconds at the largest n |\n|---|---|---|---|---|---|")
    for method in methods:
        sizes, alphas, most = PLANS[method]
        for spread in (uniform, clustered):
            for alpha in alphas:
                runs = [work_and_time(spread(n), alpha, method) for n in sizes]
                work, time = np.polyfit(np.log(sizes), np.log(runs), 1)[0]
                verdict = f" Above {most}!" * bool(max(work, time) > most)
                row = f"`{method}` | {spread.__name__} | {alpha} | {work:.2f} | {time:.2f} | {runs[-1][1]:.0f}"
                print(f"| {row} |{verdict}", flush=True)
    for method in methods:
        peaks = (f"{bytes_an_airport(n, method):,.0f} at n = {n:,}" for n in PLANS[method][0][:3:2])
        print(f"{method}: bytes an airport: {', '.join(peaks)}")


if __name__ == "__main__":
    main(sys.argv[1:] or list(PLANS))
