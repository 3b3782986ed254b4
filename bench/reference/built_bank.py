"""Checks that PyCBC reads both files of a built bank, and that pycbc_banksim finds the matches that spiky does.

Run it with a Python that has PyCBC, on the output of spiky bank for IMRPhenomD from 25 Hz. It prints the largest
difference in a match, and writes the bank as PyCBC read it to bank.csv there, for batched.py.
"""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import numpy as np
from pycbc.waveform import TemplateBank  # type: ignore

from against_pycbc import seconds_of, write_rows
from merger import read

COLUMNS = ["mass1", "mass2", "spin1z", "spin2z"]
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
    names = ["bank.hdf", "bank.xml.gz"]
    hdf, xml = (np.transpose([TemplateBank(str(args.folder / name)).table[key] for key in COLUMNS]) for name in names)
    np.testing.assert_allclose(xml, hdf, rtol=1e-6)
    np.savetxt(args.folder / "bank.csv", hdf, delimiter=",", header=",".join(COLUMNS), comments="")

    rows = [{k: v for k, v in row.items() if k not in ("approximant", "f_ref")} for row in read(args.injections)]
    write_rows(args.folder / "injections.xml", [row | {"distance": 100, "f_lower": 20} for row in rows[:args.count]])

    def matches(program: Path, line: str) -> np.typing.NDArray[np.float64]:
        seconds_of(program, f"{line} {LINE} --match-file matches.txt", args.folder)
        return np.loadtxt(args.folder / "matches.txt", usecols=0)

    pycbc = Path(sys.executable).with_name("pycbc_banksim")
    ours = matches(args.spiky.resolve(), "banksim --template-file bank.hdf --engine in-process --out again --force")
    print(max(np.abs(ours - matches(pycbc, f"--template-file {name}")).max() for name in names))


if __name__ == "__main__":
    main()
