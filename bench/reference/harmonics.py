#!/usr/bin/env python3
"""Rebuilds each template of precession harmonics in a sweep's results.jsonl, and checks the FF that is claimed.

It needs a Python with LALSuite. The injections are CSV as for merger.py. docs/physics/model.md has the formulas.
"""

from __future__ import annotations

import argparse
import json
import sys
from math import pi

import lal  # type: ignore
import numpy as np
import scipy.fft

from merger import Complex, Grid, Row, read

FASTEST = 0.7  # The angles are an inspiral's, so they stand still beyond this orbital speed.


def basis(grid: Grid, template: Row, approximant: str, count: int, start: int = 0) -> Complex:
    """Orthonormal rows, with LAL's signs. The template has mass1, mass2, spin1z, spin2z and a positive spin1perp."""
    total = template["mass1"] + template["mass2"]
    x1, x2 = template["mass1"] / total, template["mass2"] / total
    v = np.minimum(np.cbrt(pi * total * lal.MTSUN_SI * grid.f), FASTEST)
    orbital, across = x1 * x2 / v, template["spin1perp"] * x1**2
    along = template["spin1z"] * x1**2 + template["spin2z"] * x2**2
    z = orbital + along
    j, k = np.hypot(z, across), 5 / 96 * (x1 * x2) ** -3 * (1 + 0.75 * x2 / x1)
    alpha = -k * (2 * j**3 - 3 * along * z * j - 3 * along * across**2 * np.arcsinh(z / across))
    gamma, b = k * (2 * orbital**3 + 3 * along * orbital**2), across / (j + z)
    first = grid.template(template, approximant) * np.exp(2j * (alpha + gamma)) / (1 + b * b) ** 2
    rows = np.array([first * (b * np.exp(-1j * alpha)) ** n for n in range(start, start + count)])
    return np.asarray(np.linalg.qr((rows / np.linalg.norm(rows, axis=1)[:, None]).T)[0].T)


def match(signal: Complex, rows: Complex, padding: int = 16) -> float:
    """The share of the signal's norm that lies in the rows' span, at the best common time."""
    product = (rows.conj() * signal / np.linalg.norm(signal)).astype(np.complex64)
    series = scipy.fft.ifft(product, scipy.fft.next_fast_len(padding * len(signal)), norm="forward")
    return float(np.sqrt((np.abs(series) ** 2).sum(0).max()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("results", "injections", "psd"):
        parser.add_argument(name)
    parser.add_argument("--template-approximant", default="IMRPhenomD")
    parser.add_argument("--f-low", type=float, default=25)
    parser.add_argument("--f-high", type=float, default=1024)
    args = parser.parse_args()
    injections, psd, worst = read(args.injections), np.loadtxt(args.psd), 0.0
    print("index,harmonics,ff,rebuilt")
    with open(args.results, encoding="utf-8") as lines:
        for record in map(json.loads, lines):
            grid = Grid.around(injections[record["index"]], psd, args.f_low, args.f_high)
            signal = grid.signal(injections[record["index"]])
            for name, found in record["rivals"].items():
                template, count = {**found, "mass1": found["m1"], "mass2": found["m2"]}, int(name[-1])
                rebuilt = match(signal, basis(grid, template, args.template_approximant, count, int(found["first"])))
                worst = max(worst, abs(rebuilt - found["ff"]))
                print(f"{record['index']},{count},{found['ff']:.5f},{rebuilt:.5f}", flush=True)
    print(f"The largest difference is {worst:.4f}.", file=sys.stderr)
    sys.exit(worst > 0.003)


if __name__ == "__main__":
    main()
