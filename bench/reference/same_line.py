"""Gives one command line to pycbc_banksim and to spiky banksim, and compares their match files.

Run it with a Python that has PyCBC. It exits with 1 if a match differs by more than 0.003, or a norm by more than 1%.
Any further arguments, such as --use-sky-location, are added to the line.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from pathlib import Path

import numpy as np

from against_pycbc import BANK, seconds_of, write_bank, write_rows

LINE = (
    "--template-file bank.hdf --template-approximant IMRPhenomD --template-start-frequency 25"
    " --signal-file injections.xml --signal-approximant IMRPhenomXPHM --signal-start-frequency 20"
    " --psd-model aLIGOZeroDetHighPower --filter-low-frequency-cutoff 25 --filter-sample-rate 8192"
    " --filter-signal-length 16 --mchirp-window 0.1,0.15 --match-file matches.txt"
)
LARGEST_MATCH, LARGEST_NORM = 0.003, 0.01


def draw_injections(count: int) -> list[dict[str, float]]:
    """Black holes of 5 to 80 solar masses in either order, with any spins up to 0.9, at any distance and angles."""
    random, rows = np.random.default_rng(1), []
    for _ in range(count):
        row = {"distance": random.uniform(100, 1000), "f_lower": 15.0}
        for body in "12":
            direction = random.normal(size=3)
            spin = random.uniform(0, 0.9) * direction / np.linalg.norm(direction)
            row |= {f"mass{body}": 5 * 16 ** random.uniform()}
            row |= {f"spin{body}{axis}": value for axis, value in zip("xyz", spin)}
        row |= {name: random.uniform(0, 2 * np.pi) for name in ("coa_phase", "longitude", "polarization")}
        row |= {"inclination": np.arccos(random.uniform(-1, 1)), "latitude": np.arcsin(random.uniform(-1, 1))}
        rows.append(row)
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("spiky", type=Path, help="the built program")
    parser.add_argument("--injections", type=int, default=50)
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the files")
    args, more = parser.parse_known_args()
    line = " ".join([LINE, *more])
    with tempfile.TemporaryDirectory() as name:
        folder = args.keep or Path(name)
        folder.mkdir(exist_ok=True)
        write_bank(folder / "bank.hdf", BANK.with_name("bbh-bank.csv"), 25)
        write_rows(folder / "injections.xml", draw_injections(args.injections))
        slow = seconds_of(Path(sys.executable).with_name("pycbc_banksim"), line, folder)
        theirs = np.loadtxt((folder / "matches.txt").rename(folder / "pycbc.txt"), dtype=str)
        fast = seconds_of(args.spiky.resolve(), f"banksim {line} --out out --force", folder)
        ours = np.loadtxt(folder / "matches.txt", dtype=str)
    excess = ours[:, 0].astype(float) - theirs[:, 0].astype(float)
    norms = np.abs(ours[:, 5].astype(float) / theirs[:, 5].astype(float) - 1).max()
    names = np.array_equal(ours[:, [1, 3, 4]], theirs[:, [1, 3, 4]])
    print(f"pycbc_banksim {slow:.0f} s, spiky banksim {fast:.0f} s; the files and rows are the same: {names}")
    print(f"our match less PyCBC's: {excess.mean():.4f} on average, from {excess.min():.4f} to {excess.max():.4f}")
    print(f"the norms differ by up to {norms:.2%}; the same template for {np.mean(ours[:, 2] == theirs[:, 2]):.0%}")
    sys.exit(0 if names and np.abs(excess).max() <= LARGEST_MATCH and norms <= LARGEST_NORM else 1)


if __name__ == "__main__":
    main()
