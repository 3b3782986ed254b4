"""The model of docs/physics/model.md, written directly in NumPy: signal, noise, templates, grids."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Complex = NDArray[np.complexfloating[Any, Any]]
Noise = Callable[[Array], Array]

SOLAR_MASS_SECONDS = 4.925490947641267e-6


@dataclass(frozen=True)
class Binary:
    m1: float
    m2: float
    spin: float
    kappa: float

    @property
    def total_mass(self) -> float:
        return self.m1 + self.m2

    @property
    def eta(self) -> float:
        return self.m1 * self.m2 / self.total_mass**2

    @property
    def chirp_mass(self) -> float:
        return self.total_mass * self.eta**0.6

    @property
    def isco_frequency(self) -> float:
        return 1 / (6**1.5 * np.pi * self.total_mass * SOLAR_MASS_SECONDS)


class Orientation(NamedTuple):
    cosTheta: float
    phi: float
    cosThetaJ: float
    phiJ: float
    alpha: float


def sample_orientation(seed: int, index: int) -> Orientation:
    """Draws 5*index .. 5*index+4 of the SplitMix64 stream of `seed`."""
    mask = (1 << 64) - 1
    u = []
    for k in range(5):
        z = (seed + (5 * index + k + 1) * 0x9E3779B97F4A7C15) & mask
        z = ((z ^ (z >> 30)) * 0xBF58476D1CE4E5B9) & mask
        z = ((z ^ (z >> 27)) * 0x94D049BB133111EB) & mask
        u.append(((z ^ (z >> 31)) >> 11) / 2**53)
    turn = 2 * np.pi
    return Orientation(2 * u[0] - 1, turn * u[1], 2 * u[2] - 1, turn * u[3], turn * u[4])


def initial_ligo(f: Array) -> Array:
    x = f / 150
    return 9e-46 * ((4.49 * x) ** -56 + 0.16 * x**-4.52 + 0.52 + 0.32 * x**2)


def quadrature(binary: Binary, points: int, noise: Noise = initial_ligo, f_low: float = 40) -> tuple[Array, Array]:
    """Gauss-Legendre nodes (in panels of at most 1,000) and weights f^(-7/3)/S(f) df that sum to one."""
    panels = -(-points // 1000)
    x, w = np.polynomial.legendre.leggauss(points // panels)
    edges = np.linspace(f_low, binary.isco_frequency, panels + 1)
    f = (edges[:-1, None] + np.diff(edges)[:, None] * (x + 1) / 2).ravel()
    weight = np.tile(w, panels) * f ** (-7 / 3) / noise(f)
    return f, weight / weight.sum()


def orbital_axis(f: Array, binary: Binary, o: Orientation) -> Array:
    """The unit vector L at each frequency, in the detector's frame."""
    k = binary.kappa
    orbital = binary.eta / (np.pi * binary.total_mass * SOLAR_MASS_SECONDS * f) ** (1 / 3)
    spin = binary.spin * (binary.m1 / binary.total_mass) ** 2
    along, across = orbital + k * spin, spin * np.sqrt(1 - k * k)
    sin_j, cos_p, sin_p = np.sqrt(1 - o.cosThetaJ**2), np.cos(o.phiJ), np.sin(o.phiJ)
    j = np.array([sin_j * cos_p, sin_j * sin_p, o.cosThetaJ])
    if across == 0:
        return np.tile(j, (len(f), 1))
    total = np.hypot(along, across)
    bracket = 2 * total**3 - 3 * k * spin * (along * total + across**2 * np.arcsinh(along / across))
    alpha = o.alpha - 5 / 96 * (1 + 0.75 * binary.m2 / binary.m1) / binary.eta**3 * bracket
    e1 = np.array([-o.cosThetaJ * cos_p, -o.cosThetaJ * sin_p, sin_j])
    e2 = np.array([sin_p, -cos_p, 0])
    cone = np.outer(np.cos(alpha), e1) + np.outer(np.sin(alpha), e2)
    return np.outer(along / total, j) + (across / total)[:, None] * cone


def modulation(f: Array, binary: Binary, o: Orientation, thomas: bool = False) -> Complex:
    """AM x PM, the factor that precession puts on the non-precessing signal."""
    axis = orbital_axis(f, binary, o)
    sin_t = np.sqrt(1 - o.cosTheta**2)
    n = np.array([sin_t * np.cos(o.phi), sin_t * np.sin(o.phi), o.cosTheta])
    c = axis @ n
    east = np.array([-np.sin(o.phi), np.cos(o.phi), 0])
    psi = np.arctan2(axis @ np.cross(n, east), axis @ east)
    a, b = (1 + o.cosTheta**2) / 2 * np.cos(2 * o.phi), o.cosTheta * np.sin(2 * o.phi)
    plus = a * np.cos(2 * psi) - b * np.sin(2 * psi)
    cross = a * np.sin(2 * psi) + b * np.cos(2 * psi)
    factor = (1 + c * c) * plus - 2j * c * cross
    return factor * np.exp(-2j * thomas_phase(axis, n)) if thomas else factor


def thomas_phase(axis: Array, n: Array) -> Array:
    """The integral of (L.N) d(azimuth of L about N), from the first node on; it needs a fine grid."""
    x = np.cross(n, np.eye(3)[np.abs(n).argmin()])
    azimuth = np.unwrap(np.arctan2(axis @ np.cross(n, x), axis @ x))
    c = axis @ n
    return -np.concatenate([[0], np.cumsum((c[1:] + c[:-1]) / 2 * np.diff(azimuth))])


def chirp_phase(f: Array, chirp_mass: float, total_mass: float | None = None) -> Array:
    """Newtonian, or 2PN where a total mass is given."""
    phase = 3 / 128 * (np.pi * chirp_mass * SOLAR_MASS_SECONDS * f) ** (-5 / 3)
    if total_mass is None:
        return phase
    eta = (chirp_mass / total_mass) ** (5 / 3)
    v = (np.pi * total_mass * SOLAR_MASS_SECONDS * f) ** (1 / 3)
    second = 15293365 / 508032 + 27145 / 504 * eta + 3085 / 72 * eta**2
    return phase * (1 + (3715 / 756 + 55 / 9 * eta) * v**2 - 16 * np.pi * v**3 + second * v**4)


def oscillation_phase(f: Array, b: float, c: float, delta: float) -> Array:
    return c * np.cos(b * (f / 100) ** (-2 / 3) + delta)


def spike_phase(f: Array, f0: float, sigma: float, epsilon: int) -> Array:
    d = f - f0
    return epsilon * np.pi * np.where(d >= 0, 1, -1) * (np.sqrt(1 - (sigma * np.abs(d) + 1) ** -2) - 1)


@dataclass(frozen=True)
class Grids:
    chirp_mass: Array
    total_mass: Array
    tc: Array
    b: Array
    c: Array
    delta: Array
    f0: Array
    sigma: Array


def paper_grids(binary: Binary) -> Grids:
    chirp, total, tc, b, deltas, f0, sigmas = {
        (10.0, 1.4): ((0.8, 1.3, 90), (0.5, 2.6, 30), (-0.1, 0.1, 130), (0, 160, 580), 10, (40, 386, 400), 60),
        (7.0, 3.0): ((0.9, 1.15, 90), (1, 2.4, 20), (-0.05, 0.05, 70), (0, 75, 30), 20, (40, 440, 500), 100),
    }[binary.m1, binary.m2]
    return Grids(
        chirp_mass=binary.chirp_mass * np.geomspace(*chirp),
        total_mass=binary.total_mass * np.geomspace(*total),
        tc=np.linspace(*tc),
        b=np.linspace(*b),
        c=np.linspace(0, np.pi, 10),
        delta=2 * np.pi * np.arange(deltas) / deltas,
        f0=np.geomspace(*f0),
        sigma=0.8 * np.arange(1, sigmas + 1) / sigmas,
    )
