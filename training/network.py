"""The residual convolutional network behind every learned predictor.

src/core/methods/predict/network.ts computes the same function.
"""

from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional as F

from corpus import BLOCK, SPACER, UNKNOWN, Batch

#: Twenty amino acids, a channel that is 1 on every residue, and padding to a size that vectorises.
INPUTS = 24
STEM_WIDTH = 9
#: Half-widths, in blocks, of the two triangular windows of a context layer.
CONTEXT_RADII = (4, 24)
#: In a list of layers, a context layer. Any other number is the dilation of a convolution.
CONTEXT = 0


@dataclass(frozen=True)
class Shape:
    channels: int
    hidden: int
    layers: tuple[int, ...]
    outputs: int
    dropout: float


@dataclass
class Layout:
    """Where the spacers of a batch are, and which blocks see each other."""

    spacers: Tensor
    windows: list[Tensor]

    def clear(self, x: Tensor) -> Tensor:
        return x.index_fill_(0, self.spacers, 0)


def layout_of(batch: Batch, dtype: torch.dtype) -> Layout:
    present = np.not_equal(batch.residues, SPACER)
    filled = present.reshape(-1, BLOCK).mean(1)
    windows = np.zeros((len(CONTEXT_RADII), len(filled), len(filled)), dtype=np.float32)
    for start, end in batch.spans:
        own = slice(start // BLOCK, (end + BLOCK - 1) // BLOCK)
        index = np.arange(own.stop - own.start)
        distance = np.abs(index[:, None] - index)
        for window, radius in zip(windows, CONTEXT_RADII):
            weight = np.maximum(radius - distance, 0) * filled[own]
            window[own, own] = weight / weight.sum(1, keepdims=True)
    return Layout(torch.from_numpy(np.flatnonzero(~present)), list(torch.from_numpy(windows).to(dtype)))


def convolve(x: Tensor, weight: Tensor, bias: Tensor | None, dilation: int) -> Tensor:
    """The weight is outputs by (taps x channels). Channels-last images are oneDNN's fast layout."""
    image = x.view(1, 1, *x.shape).permute(0, 3, 1, 2)
    kernel = weight.to(x.dtype).view(len(weight), 1, -1, x.shape[1]).permute(0, 3, 1, 2)
    padding = (0, kernel.shape[3] // 2 * dilation)
    result = F.conv2d(image, kernel, bias, padding=padding, dilation=(1, dilation))
    return result.permute(0, 2, 3, 1).reshape(len(x), -1)


def matrix(outputs: int, inputs: int, gain: float = 1.0) -> nn.Parameter:
    return nn.Parameter(torch.randn(outputs, inputs) * gain / inputs**0.5)


class Dropout:
    """Masks are cut from one stock of random numbers: drawing them anew costs as much as a convolution."""

    def __init__(self, rate: float) -> None:
        self.stock = ((torch.rand(1 << 22) >= rate) / (1 - rate)).bfloat16()

    def mask(self, like: Tensor) -> Tensor:
        start = int(torch.randint(len(self.stock) - like.numel(), ()))
        return self.stock[start : start + like.numel()].view(like.shape)


class Convolution(nn.Module):
    def __init__(self, shape: Shape, dilation: int, dropout: Dropout) -> None:
        super().__init__()
        self.dilation = dilation
        self.dropout = dropout
        self.expand = matrix(shape.hidden, 3 * shape.channels)
        self.bias = nn.Parameter(torch.zeros(shape.hidden))
        self.project = matrix(shape.channels, shape.hidden, 0.3)

    def forward(self, x: Tensor, layout: Layout) -> Tensor:
        hidden = convolve(x, self.expand, self.bias.to(x.dtype), self.dilation).relu()
        if self.training:
            hidden = hidden * self.dropout.mask(hidden)
        return layout.clear(x + F.linear(hidden, self.project.to(x.dtype)))


class Context(nn.Module):
    """Tells each residue about its surroundings, at a cost that is linear in length."""

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.expand = matrix(shape.channels, shape.channels)
        self.bias = nn.Parameter(torch.zeros(shape.channels))
        self.project = matrix(shape.channels, shape.channels, 0.3)

    def forward(self, x: Tensor, layout: Layout) -> Tensor:
        blocks = x.view(-1, BLOCK, x.shape[1])
        hidden = F.linear(blocks.sum(1) / BLOCK, self.expand.to(x.dtype), self.bias.to(x.dtype)).relu()
        halves = hidden.chunk(len(layout.windows), 1)
        smooth = torch.cat([window @ half.contiguous() for window, half in zip(layout.windows, halves)], 1)
        update = F.linear(smooth, self.project.to(x.dtype))
        return layout.clear(x + update.repeat(1, BLOCK).view(x.shape))


class Network(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.shape = shape
        dropout = Dropout(shape.dropout)
        self.stem = matrix(shape.channels, STEM_WIDTH * INPUTS, 2.0)
        self.layers = nn.ModuleList(
            Context(shape) if layer == CONTEXT else Convolution(shape, layer, dropout) for layer in shape.layers
        )
        self.head = matrix(shape.outputs, shape.channels, 0.1)
        self.bias = nn.Parameter(torch.zeros(shape.outputs))

    def forward(self, batch: Batch, dtype: torch.dtype = torch.bfloat16) -> Tensor:
        """Residues by outputs. Spacers are zero after every layer, so packing changes no result."""
        codes = torch.eye(SPACER + 1, INPUTS).to(dtype)
        codes[:SPACER, UNKNOWN] = 1
        codes[SPACER] = 0
        layout = layout_of(batch, dtype)
        x = layout.clear(convolve(codes.index_select(0, torch.from_numpy(batch.residues)), self.stem, None, 1).clone())
        for layer in self.layers:
            x = layer(x, layout)
        return F.linear(x, self.head.to(dtype)).float() + self.bias
