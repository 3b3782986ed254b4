#!/usr/bin/python3
"""Prints the rows of expected.csv for a given number of orientations: the peer's means for each case there."""

import csv
import sys
from itertools import groupby
from pathlib import Path

import numpy as np

import model
from model import Binary
from peer import Search


def main(count: int) -> None:
    with open(Path(__file__).with_name("expected.csv")) as file:
        cases = dict.fromkeys(tuple(row[:7]) for row in list(csv.reader(file))[1:])
    for (m1, m2, phasing), group in groupby(cases, lambda case: (case[0], case[1], case[4])):
        search = Search(Binary(float(m1), float(m2), 0, 0), phasing == "2pn")
        for case in group:
            orientations = [model.sample_orientation(int(case[6]), i) for i in range(count)]
            records = search.run(Binary(*map(float, case[:4])), orientations, thomas=case[5] == "true")
            figures = [
                (r["chirp"]["ff"], r["oscillation"]["ff"], r["ff"], len(r["spikes"]), r["phaseCeiling"])
                for r in records
            ]
            print(*case, count, *(f"{mean:.4f}" for mean in np.mean(figures, axis=0)), sep=",")


if __name__ == "__main__":
    main(int(sys.argv[1]))
