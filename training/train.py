"""Trains one network, and writes its weights and its test fixture."""

import argparse
from pathlib import Path

import disorder
import location
import membrane
import peptide
import secondary
from corpus import read_rows
from export import calibrate, quantise, write_fixture, write_weights
from fit import fit, report

TASKS = {
    "secondary": secondary.TASK,
    "signal": peptide.TASK,
    "membrane": membrane.TASK,
    "disorder": disorder.TASK,
    "location": location.TASK,
}
METHODS = Path(__file__).resolve().parent.parent / "src/core/methods/predict"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", choices=TASKS)
    parser.add_argument("data", type=Path, help="the folder that holds MODEL-train.tsv.gz")
    parser.add_argument("checkpoint", type=Path, help="written as the run goes; a run resumes from it")
    arguments = parser.parse_args()

    task = TASKS[arguments.model]
    training, validation = task.parts(read_rows(arguments.data / f"{arguments.model}-train.tsv.gz"))
    network = fit(task, training, validation, arguments.checkpoint)
    quantise(network)
    calibrate(task, network, validation)
    print(f"quantised and calibrated: {report(task, network, validation)}")
    write_weights(network, METHODS / f"weights/{arguments.model}.json")
    write_fixture(network, METHODS / f"fixtures/{arguments.model}.json")


if __name__ == "__main__":
    main()
