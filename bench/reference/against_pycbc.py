"""Runs pycbc_banksim and spiky banksim on the same files, each as a whole process on one core, and compares them.

Run it with a Python that has PyCBC. It exits with 1 if spiky is not 30 times as fast, or if the FFs differ by more
than the two programs' conventions explain (docs/running/pycbc.md).
"""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import h5py  # type: ignore
import numpy as np
from igwn_ligolw import ligolw, lsctables, utils  # type: ignore

import model

BANK = Path(__file__).resolve().parents[2] / "tests/Data/lal/bank.csv"
F_LOW = 40
F_START = 35  # PyCBC's signals start abruptly, so they start below the band. The spins hold here in both programs.
LEAST_RATIO, LARGEST_DIFFERENCE = 30, 0.03


def read_columns(path: Path) -> dict[str, model.Array]:
    names = path.read_text().partition("\n")[0].split(",")
    return dict(zip(names, np.genfromtxt(path, delimiter=",", skip_header=1, ndmin=2).T))


def write_bank(path: Path, source: Path = BANK, f_low: float = F_LOW) -> None:
    columns = read_columns(source)
    columns["f_lower"] = np.full_like(columns["mass1"], f_low)
    with h5py.File(path, "w") as file:
        file.update(columns)
        file.attrs["parameters"] = list(columns)


def write_injections(path: Path, count: int) -> None:
    """Masses like the bank's, two spins of any size and direction, and any orientation."""
    random, rows = np.random.default_rng(1), []
    for _ in range(count):
        row = {"mass1": random.uniform(8, 12), "mass2": random.uniform(1.3, 1.6), "distance": 100, "f_lower": F_START}
        for body in "12":
            direction = random.normal(size=3)
            spin = random.uniform() * direction / np.linalg.norm(direction)
            row |= {f"spin{body}{axis}": value for axis, value in zip("xyz", spin)}
        row |= {name: random.uniform(0, 2 * np.pi) for name in ("coa_phase", "longitude", "polarization")}
        row |= {"inclination": np.arccos(random.uniform(-1, 1)), "latitude": np.arcsin(random.uniform(-1, 1))}
        rows.append(row)
    write_rows(path, rows)


def write_rows(path: Path, rows: list[dict[str, float]]) -> None:
    table = lsctables.SimInspiralTable.new(list(rows[0]))
    table.extend(table.RowType(**row) for row in rows)
    document = ligolw.Document()
    document.appendChild(ligolw.LIGO_LW()).appendChild(table)
    utils.write_filename(document, str(path))


def seconds_of(program: Path, arguments: str, folder: Path) -> float:
    began = time.perf_counter()
    command = ["taskset", "-c", "0", str(program), *arguments.split()]
    environment = os.environ | {"OMP_NUM_THREADS": "1"}
    run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if run.returncode != 0:
        sys.exit(f"{program.name} failed: {run.stderr}")
    return time.perf_counter() - began


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("spiky", type=Path, help="the built program")
    parser.add_argument("--injections", type=int, default=1000)
    parser.add_argument("--window", type=float, help="the largest chirp-time difference, in seconds")
    parser.add_argument("--rate", type=int, default=1024, help="PyCBC's sample rate; 1024 is the cheapest that fits")
    args = parser.parse_args()
    shared = "" if args.window is None else f"--tau0-window {args.window}"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_bank(folder / "bank.hdf")
        write_injections(folder / "injections.xml", args.injections)
        f = np.arange(30, 4096, 0.125)
        np.savetxt(folder / "psd.txt", np.column_stack([f, model.initial_ligo(f)]))
        ours = seconds_of(
            args.spiky.resolve(),
            f"banksim --bank bank.hdf --injections injections.xml --noise-file psd.txt --f-low {F_LOW} {shared}"
            " --out out --engine in-process --threads 1",
            folder,
        )
        theirs = seconds_of(
            Path(sys.executable).with_name("pycbc_banksim"),
            f"--template-file bank.hdf --template-approximant TaylorF2 --template-start-frequency {F_LOW} {shared}"
            " --signal-file injections.xml --signal-approximant SpinTaylorT4 --signal-amplitude-order 0"
            f" --signal-start-frequency {F_START} --signal-sample-rate 4096 --use-sky-location --psd-file psd.txt"
            f" --filter-low-frequency-cutoff {F_LOW} --filter-sample-rate {args.rate} --filter-signal-length 8"
            " --match-file matches.txt",
            folder,
        )
        found = read_columns(folder / "out/configurations.csv")
        ff, template = np.loadtxt(folder / "matches.txt", usecols=(0, 2), unpack=True)
    excess, same = found["ff_chirp"] - ff, np.mean(found["template"] == template)
    print(f"pycbc_banksim {theirs:.0f} s, spiky banksim {ours:.1f} s: {theirs / ours:.0f} times as fast")
    print(f"our FF less PyCBC's: {excess.mean():.4f} on average, from {excess.min():.4f} to {excess.max():.4f}")
    print(f"the best template is the same for {same:.0%}; our FFs run from {found['ff_chirp'].min():.2f}")
    sys.exit(0 if theirs / ours >= LEAST_RATIO and np.abs(excess).max() <= LARGEST_DIFFERENCE else 1)


if __name__ == "__main__":
    main()
