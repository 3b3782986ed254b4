"""Prints the seconds that pycbc_banksim would take on one core for the files of batched.py, with the same window.

All of broad.py's rows would take it too long, so it runs on a sample and on half of that, and extends the line.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from pathlib import Path

from against_pycbc import seconds_of, write_bank, write_rows
from merger import read

F_LOW = 25


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("bank", "injections", "psd"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--sample", type=int, default=200)
    args = parser.parse_args()
    rows = read(args.injections)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_bank(folder / "bank.hdf", args.bank, F_LOW)
        (folder / "psd.txt").write_bytes(args.psd.read_bytes())

        def seconds_for(count: int) -> float:
            sample = [{k: v for k, v in row.items() if k not in ("approximant", "f_ref")} for row in rows[:count]]
            write_rows(folder / "injections.xml", [row | {"distance": 100, "f_lower": 20} for row in sample])
            return seconds_of(
                Path(sys.executable).with_name("pycbc_banksim"),
                f"--template-file bank.hdf --template-approximant IMRPhenomD --template-start-frequency {F_LOW}"
                f" --signal-file injections.xml --signal-approximant {rows[0]['approximant']} --use-sky-location"
                f" --signal-start-frequency 20 --psd-file psd.txt --filter-low-frequency-cutoff {F_LOW}"
                " --filter-sample-rate 2048 --filter-signal-length 8 --tau0-window 0.5 --match-file matches.txt",
                folder,
            )

        half, whole = seconds_for(args.sample // 2), seconds_for(args.sample)
    print(whole + (whole - half) / (args.sample - args.sample // 2) * (len(rows) - args.sample))


if __name__ == "__main__":
    main()
