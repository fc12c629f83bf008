"""Times the network's pass on one thread, beside the quickest matrix product of this numpy. Needs no QGIS."""

from __future__ import annotations

import os
import sys
import timeit
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "scripts"))

SIDE, MATRIX_SIDE, TURNS = 1024, 768, 5


def products_per_pixel(shapes: dict[str, tuple[int, ...]]) -> float:
    """Each kernel is applied once for each pixel of its level, and level 0 has half the image's side."""
    total = 0.0
    for name, (outputs, inputs, rows, columns) in shapes.items():
        digits = [int(letter) for letter in name.partition("_")[0] if letter.isdigit()]
        level = digits[0] + name.startswith("grow") if digits else 0
        total += outputs * inputs * rows * columns / 4 ** (level + 1)
    return total


def main() -> None:
    import numpy as np
    from headless import bind_package

    bind_package()
    from thermoprospect.algorithms.tracing.network import WEIGHTS, trained

    with np.load(WEIGHTS) as arrays:
        products = products_per_pixel({name: arrays[name].shape for name in arrays if name.endswith("kernel")})
    rng = np.random.default_rng(0)
    planes, matrix = rng.normal(size=(3, SIDE, SIDE)).astype("f4"), rng.normal(size=(MATRIX_SIDE,) * 2).astype("f4")
    peak = MATRIX_SIDE**3 / min(timeit.repeat(lambda: matrix @ matrix, number=1, repeat=4 * TURNS))
    seconds = min(timeit.repeat(lambda: trained()(planes), number=1, repeat=TURNS)) / SIDE**2
    print(f"{products:.0f} multiplications for each pixel, and {1e6 * seconds:.2f} s for each megapixel.")
    print(f"That is {products / seconds / peak:.0%} of the peak of {peak / 1e9:.1f} thousand million a second.")


if __name__ == "__main__":
    main()
