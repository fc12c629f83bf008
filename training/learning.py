"""The loss, and the rule by which the weights follow it."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

_AREA_WEIGHTS = torch.tensor([1.4, 1.4, 0.3, 0.2, 0.45, 0.4, 0.4])
"""In the order of `Area`, against 1.5 for each kind of line. What is only to be ignored needs no exact outline."""
_LINE_WEIGHTS = torch.tensor([1.5, 1.5])
_ENTROPY_WEIGHT = 8.0
"""Against the overlap. More gives truer probabilities; less gives bolder and more continuous lines."""
_KERNEL_RATE, _OTHER_RATE, _DECAY, _MOMENTUM = 0.012, 0.004, 0.02, 0.92
_NEWTON_SCHULZ = 3.4445, -4.7750, 2.0315
"""The polynomial of Jordan and others (2024), which takes a matrix's singular values towards 1."""


def loss(outputs: tuple[Tensor, Tensor], lines: Tensor, areas: Tensor) -> Tensor:
    """Cross-entropy, plus one less Dice's overlap across the whole batch."""
    total = torch.zeros(())
    for odds, truth, weights in zip(outputs, (lines, functional.avg_pool2d(areas, 2)), (_LINE_WEIGHTS, _AREA_WEIGHTS)):
        odds, axes = odds.contiguous(), (0, 2, 3)
        entropy = functional.binary_cross_entropy_with_logits(odds, truth, reduction="none").mean(axes)
        shares = odds.sigmoid()
        overlap = (2 * (shares * truth).sum(axes) + 100) / (shares.sum(axes) + truth.sum(axes) + 100)
        total = total + (weights * (_ENTROPY_WEIGHT * entropy + 0.5 * (1 - overlap))).sum()
    return total


class Learner:
    """Muon (Jordan and others, 2024) for the kernels, which needs far fewer steps than Adam; and Adam for the rest."""

    def __init__(self, network: nn.Module) -> None:
        named = dict(network.named_parameters())
        self._kernels = [values for name, values in named.items() if "kernel" in name]
        self._adam = torch.optim.Adam([values for name, values in named.items() if "kernel" not in name])
        self._momenta = [torch.zeros_like(each) for each in self._kernels]

    @torch.no_grad()
    def step(self, pace: float) -> None:
        """`pace` is the share of the full rate."""
        self._adam.param_groups[0]["lr"] = _OTHER_RATE * pace
        self._adam.step()
        for kernel, momentum in zip(self._kernels, self._momenta):
            momentum.lerp_(kernel.grad, 1 - _MOMENTUM)
            direction = _orthogonal(kernel.grad.lerp(momentum, _MOMENTUM).reshape(len(kernel), -1))
            kernel.mul_(1 - _DECAY * _KERNEL_RATE * pace).sub_(direction.view(kernel.shape), alpha=_KERNEL_RATE * pace)

    def state(self) -> dict:
        return {"adam": self._adam.state_dict(), "momenta": self._momenta}

    def restore(self, state: dict) -> None:
        self._adam.load_state_dict(state["adam"])
        self._momenta = state["momenta"]


def _orthogonal(matrix: Tensor) -> Tensor:
    first, second, third = _NEWTON_SCHULZ
    matrix = matrix / (matrix.norm() + 1e-12)
    for _ in range(4):
        square = matrix @ matrix.T
        matrix = first * matrix + (second * square + third * square @ square) @ matrix
    return matrix
