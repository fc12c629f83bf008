"""The network in PyTorch, and its weights as the plain arrays that the plugin reads."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from thermoprospect.algorithms.tracing.design import DOWN_LAYERS, STEM_SIDE, UP_LAYERS, WIDTHS, Area, Line
from thermoprospect.algorithms.tracing.inputs import PLANES

_RARE = -4.0
"""The outputs start at these log odds, since most ground is empty."""
_KERNEL_NORM = 2.0
"""Of each output's kernel, when training starts from earlier weights. It is about where training leaves them."""


class Convolution(nn.Module):
    """With batch normalisation, which is folded into the weights for the plugin."""

    def __init__(self, inputs: int, outputs: int, side: int = 3, stride: int = 1) -> None:
        super().__init__()
        self.kernel = nn.Conv2d(inputs, outputs, side, stride, (side - 1) // 2, bias=False)
        self.norm = nn.BatchNorm2d(outputs, momentum=0.02)

    def forward(self, values: Tensor) -> Tensor:
        return self.norm(self.kernel(values))

    def folded(self) -> tuple[Tensor, Tensor]:
        gain = self.norm.weight / torch.sqrt(self.norm.running_var + self.norm.eps)
        return self.kernel.weight * gain[:, None, None, None], self.norm.bias - self.norm.running_mean * gain

    def unfold(self, given: tuple[Tensor], kernel: np.ndarray, bias: np.ndarray) -> None:
        """The reverse of `folded`, for inputs like those `given`."""
        weights = torch.from_numpy(kernel).float()
        gain = weights.flatten(1).norm(dim=1).clamp(min=1e-6) / _KERNEL_NORM
        self.kernel.weight.copy_(weights / gain[:, None, None, None])
        variance, mean = torch.var_mean(self.kernel(given[0]), (0, 2, 3))
        self.norm.running_var.copy_(variance)
        self.norm.running_mean.copy_(mean)
        self.norm.weight.copy_(gain * torch.sqrt(variance + self.norm.eps))
        self.norm.bias.copy_(torch.from_numpy(bias) + gain * mean)


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        layers = {"shrink0": Convolution(PLANES, WIDTHS[0], STEM_SIDE, 2)}
        for level, width in enumerate(WIDTHS):
            if level:
                layers[f"shrink{level}"] = Convolution(WIDTHS[level - 1], width, 3, 2)
                layers[f"grow{level - 1}"] = Convolution(width, WIDTHS[level - 1], 1)
                layers.update(
                    {f"up{level - 1}_{n}": Convolution(*[WIDTHS[level - 1]] * 2) for n in range(UP_LAYERS[level - 1])}
                )
            layers.update({f"down{level}_{n}": Convolution(width, width) for n in range(DOWN_LAYERS[level])})
        self.layers = nn.ModuleDict(layers)
        self.head = nn.Conv2d(WIDTHS[0], 4 * len(Line) + len(Area), 1)
        nn.init.constant_(self.head.bias, _RARE)

    def forward(self, values: Tensor) -> tuple[Tensor, Tensor]:
        """The log odds of the lines at full size, and of the areas at half size."""
        kept = []
        for level, count in enumerate(DOWN_LAYERS):
            values = self._residuals(f"down{level}", count, self.layers[f"shrink{level}"](values).relu_())
            kept.append(values)
        for level, count in reversed(list(enumerate(UP_LAYERS))):
            values = kept[level] + functional.interpolate(self.layers[f"grow{level}"](values), scale_factor=2)
            values = self._residuals(f"up{level}", count, values)
        odds = self.head(values)
        return functional.pixel_shuffle(odds[:, : 4 * len(Line)], 2), odds[:, 4 * len(Line) :]

    def _residuals(self, name: str, count: int, values: Tensor) -> Tensor:
        for number in range(count):
            values = (values + self.layers[f"{name}_{number}"](values)).relu_()
        return values

    @torch.no_grad()
    def start_from(self, arrays: Mapping[str, np.ndarray], batch: Tensor) -> None:
        """Takes on the weights that `arrays` gave. The batch tells how to part them from their normalisation again."""
        self.head.weight.copy_(torch.from_numpy(arrays["head.kernel"]))
        self.head.bias.copy_(torch.from_numpy(arrays["head.bias"]))
        hooks = [
            layer.register_forward_pre_hook(
                partial(Convolution.unfold, kernel=arrays[f"{name}.kernel"], bias=arrays[f"{name}.bias"])
            )
            for name, layer in self.layers.items()
        ]
        self.eval()(batch)
        self.train()
        for hook in hooks:
            hook.remove()

    @torch.no_grad()
    def arrays(self) -> dict[str, np.ndarray]:
        """Each layer's kernel as (outputs, inputs, rows, columns), and its bias."""
        pairs = {name: layer.folded() for name, layer in self.layers.items()}
        pairs["head"] = self.head.weight, self.head.bias
        kernels = {
            f"{name}.kernel": kernel.contiguous().numpy().astype(np.float16) for name, (kernel, _) in pairs.items()
        }
        return {**kernels, **{f"{name}.bias": bias.detach().numpy().copy() for name, (_, bias) in pairs.items()}}
