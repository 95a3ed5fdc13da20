"""Membrane topology: a class for each residue, which src/core/methods/predict/topology.ts parses."""

import re
from collections.abc import Iterator

import numpy as np
from torch import Tensor

from corpus import Batch, Protein, Row, crop, crop_at_random, epochs, join, protein, split
from fit import cross_entropy
from network import CONTEXT, Shape
from task import Schedule, Task

CLASSES = "IOMBS"
#: How often a pass shows each type: one protein in ten crosses a membrane.
REPEATS = {"GLOBULAR": 0.3, "SP": 0.7, "TM": 1.5, "SP+TM": 2.0, "BETA": 3.0}


def parts(rows: list[Row]) -> tuple[list[Protein], list[Protein]]:
    return split([protein(row, {"topology": CLASSES}) for row in rows], 7)


def anchored(secreted: Protein, helical: Protein, rng: np.random.Generator) -> Protein:
    """A secreted protein joined to a helix that runs inwards, and to what follows that helix.

    Receptors are built like this, and the training file has only nine of them.
    """
    entries = [match.end() for match in re.finditer("O(?=M)", helical.row["topology"])]
    if not entries:
        return helical
    start = max(int(rng.choice(entries)) - 1, 0)
    return join(crop(secreted, 0, int(rng.integers(50, 400))), crop(helical, start, start + 400))


def stream(proteins: list[Protein], rng: np.random.Generator) -> Iterator[Protein]:
    secreted = [item for item in proteins if item.row["type"] == "SP"]
    for item in epochs(proteins, [REPEATS[item.row["type"]] for item in proteins], rng):
        if item.row["type"] == "TM" and rng.random() < 0.2:
            yield anchored(secreted[rng.integers(len(secreted))], item, rng)
        else:
            yield crop_at_random(item, 350 if item.row["type"] in ("GLOBULAR", "SP") else 800, rng)


def loss(logits: Tensor, batch: Batch) -> Tensor:
    return cross_entropy(logits, batch.labels["topology"])


def figures(outputs: list[Tensor], proteins: list[Protein]) -> dict[str, float]:
    """Matthews correlation of each class over residues, before any parsing."""
    called = np.concatenate([logits.argmax(1).numpy() for logits in outputs])
    labels = np.concatenate([item.labels["topology"] for item in proteins])
    called, labels = called[labels >= 0], labels[labels >= 0]
    return {name: np.corrcoef(called == code, labels == code)[0, 1] for code, name in enumerate(CLASSES)}


TASK = Task(
    Shape(48, 80, (1, 2, 4, CONTEXT, 8, 4, CONTEXT, 2, 1), outputs=5, dropout=0.25),
    Schedule(steps=3600, batch=4096, decay=0.1, hidden_residues=0.08),
    parts,
    stream,
    loss,
    figures,
    (slice(0, 5),),
)
