"""A small tile, and maps of it as an ideal network would give them."""

import numpy as np

from thermoprospect.algorithms.tracing.design import Area
from thermoprospect.algorithms.tracing.maps import Maps

Y, X = np.indices((120, 160)) + 0.5
NOISE = np.random.default_rng(0).normal(0, 0.1, X.shape)


def bell(distance, width):
    return 0.5 ** ((2 * distance / width) ** 2)


def maps_with(high=0, low=0, **areas):
    lines, table = np.array([high + 0 * X, low + 0 * X], np.float32), np.zeros((len(Area), 60, 80), np.float32)
    for name, values in areas.items():
        table[Area[name]] = (values + 0 * X).reshape(60, 2, 80, 2).mean(axis=(1, 3))
    return Maps(lines, lines, table)
