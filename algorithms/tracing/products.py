"""The network's matrix products, by the fastest way that this process has.

On Debian and Ubuntu, QGIS's programs may load GSL's plain C version of BLAS before the system's own. It then answers
numpy's calls too, which makes the network ten times slower. scipy calls BLAS by its Fortran names, which GSL lacks.
"""

from __future__ import annotations

import ctypes
import os
import sys
from functools import lru_cache

import numpy as np
from scipy.linalg import blas


@lru_cache(maxsize=1)
def is_blas_shadowed() -> bool:
    """Whether the process finds GSL's matrix product before any other."""
    if sys.platform != "linux":
        return False
    try:
        gsl = ctypes.CDLL("libgslcblas.so.0", os.RTLD_NOLOAD)
        products = [library.cblas_sgemm for library in (gsl, ctypes.CDLL(None))]
    except (OSError, AttributeError):
        return False
    gsls, first = (ctypes.cast(product, ctypes.c_void_p).value for product in products)
    return gsls == first


def multiply(matrices: np.ndarray, values: np.ndarray, out: np.ndarray) -> None:
    """`np.matmul` of float32 (groups, 1, channels, depth) and (rows, 1, pieces, depth, columns), into `out`."""
    if not is_blas_shadowed():
        np.matmul(matrices, values, out=out)
        return
    groups, _, channels, depth = matrices.shape
    rows, _, pieces, _, columns = values.shape
    side_by_side = values[:, 0].transpose(2, 0, 1, 3).reshape(depth, -1)
    # Fortran reads both as their transposes, so it is given them in the other order.
    product = blas.sgemm(1, side_by_side.T, matrices.reshape(-1, depth).T).T
    out[:] = product.reshape(groups, channels, rows, pieces, columns).transpose(2, 0, 3, 1, 4)
