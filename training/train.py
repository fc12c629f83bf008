"""Trains the network, and writes its weights. A run that is stopped goes on from its checkpoint."""

from __future__ import annotations

import argparse
import os
import time
from pathlib import Path

import numpy as np
import torch
from torch.optim import swa_utils

from .learning import Learner, loss
from .model import Network
from .scenes import Scenes

_WARM_UP_STEPS, _SAVE_STEPS = 200, 500
_COOLING_SHARE = 0.9
"""Of the steps, over which the rate falls to nothing."""
_SMALL, _LARGE, _LARGE_EVERY = (8, 128), (5, 160), 3
"""Scenes in a batch and their side. Small ones give more variety for the time; large ones teach the wider view."""
_UNFOLDING = 64, 128
_AVERAGING = 0.997
"""The weights that are written are a running mean, which is steadier than the latest."""


def train(options: argparse.Namespace) -> None:
    torch.manual_seed(options.seed)
    torch.set_num_threads(options.threads)
    torch.set_flush_denormal(True)
    network = Network().to(memory_format=torch.channels_last)
    scenes = Scenes(options.seed, options.data)
    if options.start:
        network.start_from(np.load(options.start), torch.from_numpy(scenes.batch(0, *_UNFOLDING)[0]))
    mean = swa_utils.AveragedModel(network, multi_avg_fn=swa_utils.get_ema_multi_avg_fn(_AVERAGING), use_buffers=True)
    learner, first = Learner(network), 0
    options.folder.mkdir(parents=True, exist_ok=True)
    checkpoint = options.folder / "checkpoint.pt"
    if checkpoint.exists():
        state = torch.load(checkpoint)
        network.load_state_dict(state["network"])
        mean.load_state_dict(state["mean"])
        learner.restore(state["learner"])
        first = state["step"]
    losses, started = [], time.monotonic()
    for step in range(first + 1, options.steps + 1):
        inputs, lines, areas = map(torch.from_numpy, scenes.batch(step, *(_SMALL if step % _LARGE_EVERY else _LARGE)))
        network.zero_grad()
        misfit = loss(network(inputs.contiguous(memory_format=torch.channels_last)), lines, areas)
        misfit.backward()
        learner.step(min(step / _WARM_UP_STEPS, 1, (1 - step / options.steps) / _COOLING_SHARE + 0.01))
        mean.update_parameters(network)
        losses.append(misfit.item())
        if step % _SAVE_STEPS == 0 or step == options.steps:
            state = {"network": network.state_dict(), "mean": mean.state_dict(), "learner": learner.state()}
            torch.save({**state, "step": step}, checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
            np.savez_compressed(options.folder / "weights.npz", **mean.module.arrays())
            print(f"Step {step}: loss {np.mean(losses):.3f}, {time.monotonic() - started:.0f} s", flush=True)
            losses = []


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the checkpoint and the weights")
    parser.add_argument("--data", type=Path, default=os.environ.get("THERMOPROSPECT_FIELD_DATA"), help="the real files")
    parser.add_argument("--start", type=Path, help="weights to go on from, in place of random ones")
    parser.add_argument("--steps", type=int, default=22_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--threads", type=int, default=1)
    options = parser.parse_args()
    if options.data is None:
        parser.error("Give the folder of real files as --data, or as THERMOPROSPECT_FIELD_DATA.")
    train(options)
