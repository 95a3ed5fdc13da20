"""Quantises and calibrates a trained network, and writes it for src/core/methods/predict."""

import base64
import json
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from corpus import AMINO_ACIDS, Protein, footprint, pack, protein
from fit import predict
from network import Network
from task import Task

FORMAT_VERSION = 1


def steps_of(weight: Tensor) -> Tensor:
    """Each row is stored as whole multiples of its own step, from -127 to 127."""
    return weight.abs().amax(1, keepdim=True).clamp(min=1e-12) / 127


def quantise(network: Network) -> None:
    for weight in network.parameters():
        if weight.dim() == 2:
            steps = steps_of(weight.data)
            weight.data = (weight.data / steps).round() * steps


def calibrate(task: Task, network: Network, validation: list[Protein]) -> None:
    """Fits a temperature per head and a bias per output (Guo et al. 2017), and folds them in."""
    batch = pack(validation, sum(map(footprint, validation)))
    logits = torch.zeros(len(batch.residues), task.shape.outputs)
    for (start, end), own in zip(batch.spans, predict(network, validation)):
        logits[start:end] = own
    members = torch.zeros(len(task.heads), task.shape.outputs)
    for row, head in zip(members, task.heads):
        row[head] = 1
    log_scales = torch.zeros(len(task.heads), requires_grad=True)
    shifts = torch.zeros(task.shape.outputs, requires_grad=True)
    optimiser = torch.optim.LBFGS([log_scales, shifts], max_iter=20, line_search_fn="strong_wolfe")

    def loss() -> Tensor:
        optimiser.zero_grad()
        value = task.loss(logits * (log_scales @ members).exp() + shifts, batch)
        value.backward()
        return value

    optimiser.step(loss)
    scales = (log_scales @ members).exp().detach()
    network.head.data *= scales[:, None]
    network.bias.data = network.bias.data * scales + shifts.detach()


def as_base64(values: Tensor, dtype: str) -> str:
    return base64.b64encode(values.numpy().astype(dtype).tobytes()).decode()


def stored(weight: Tensor, bias: Tensor | None = None) -> dict[str, str]:
    steps = steps_of(weight.data)
    return {
        "weights": as_base64((weight.data / steps).round(), "i1"),
        "steps": as_base64(steps, "<f4"),
        "bias": as_base64(torch.zeros(len(weight)) if bias is None else bias.data, "<f4"),
    }


def write_weights(network: Network, path: Path) -> None:
    layers = [
        {"dilation": dilation, "expand": stored(layer.expand, layer.bias), "project": stored(layer.project)}
        for dilation, layer in zip(network.shape.layers, network.layers)
    ]
    head = stored(network.head, network.bias)
    model = {"version": FORMAT_VERSION, "stem": stored(network.stem), "layers": layers, "head": head}
    path.write_text(json.dumps(model) + "\n")


def write_fixture(network: Network, path: Path) -> None:
    """PyTorch's outputs at some residues of a random sequence, for the test of the TypeScript."""
    sequence = "".join(np.random.default_rng(0).choice(list(AMINO_ACIDS + "X"), 301))
    item = protein({"sequence": sequence}, {})
    network.eval()
    with torch.no_grad():
        logits = network(pack([item], footprint(item)), torch.float32)
    outputs = {at: [round(value, 4) for value in logits[at].tolist()] for at in (0, 7, 150, 296, 300)}
    path.write_text(json.dumps({"sequence": sequence, "outputs": outputs}) + "\n")
