"""Prints the largest difference between spiky's matches on a built bank, and pycbc_banksim's on either of its files.

Run it with a Python that has PyCBC, on the output of spiky bank for IMRPhenomD from 25 Hz, and the rows of broad.py.
"""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import numpy as np

from against_pycbc import seconds_of, write_rows
from merger import read

LINE = (
    "--template-approximant IMRPhenomD --template-start-frequency 25 --signal-file injections.xml"
    " --signal-approximant IMRPhenomD --signal-start-frequency 20 --psd-model aLIGOZeroDetHighPower"
    " --filter-low-frequency-cutoff 25 --filter-sample-rate 8192 --filter-signal-length 16 --tau0-window 0.5"
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("spiky", "folder", "injections"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--count", type=int, default=50)
    args = parser.parse_args()
    rows = [{k: v for k, v in row.items() if k not in ("approximant", "f_ref")} for row in read(args.injections)]
    write_rows(args.folder / "injections.xml", [row | {"distance": 100, "f_lower": 20} for row in rows[:args.count]])

    def matches(program: Path, line: str) -> np.typing.NDArray[np.float64]:
        seconds_of(program, f"{line} {LINE} --match-file matches.txt", args.folder)
        return np.loadtxt(args.folder / "matches.txt", usecols=0)

    pycbc, names = Path(sys.executable).with_name("pycbc_banksim"), ["bank.hdf", "bank.xml.gz"]
    ours = matches(args.spiky.resolve(), "banksim --template-file bank.hdf --engine in-process --out again --force")
    print(max(np.abs(ours - matches(pycbc, f"--template-file {name}")).max() for name in names))


if __name__ == "__main__":
    main()
