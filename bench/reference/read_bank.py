"""Reads a bank with PyCBC, writes it as CSV for batched.py, and prints the number of its templates.

Where several files are given, they must hold the same templates, to the single precision of LIGO_LW.
"""

from __future__ import annotations

import argparse

import numpy as np
from pycbc.waveform import TemplateBank  # type: ignore

COLUMNS = ["mass1", "mass2", "spin1z", "spin2z"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("csv")
    parser.add_argument("banks", nargs="+")
    args = parser.parse_args()
    first, *others = (np.transpose([bank.table[key] for key in COLUMNS]) for bank in map(TemplateBank, args.banks))
    for other in others:
        np.testing.assert_allclose(other, first, rtol=1e-6)
    np.savetxt(args.csv, first, delimiter=",", header=",".join(COLUMNS), comments="")
    print(len(first))


if __name__ == "__main__":
    main()
