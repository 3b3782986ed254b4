"""The model of model.md in NumPy: the SpinTaylorT4 orbit, its signal, TaylorF2, and other codes' inputs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy import cos, euler_gamma, log, pi, sin
from numpy.typing import ArrayLike
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline

import model
from model import SOLAR_MASS_SECONDS, Array, Complex, Orientation

START = 0.7  # the orbit starts at this fraction of f_low
SUA_WEIGHTS = (-1 / 6 + 17j / 18, 13 / 16 - 7j / 16, -1 / 4 - 1j / 20, 1 / 48 + 11j / 720)


@dataclass(frozen=True)
class Binary(model.Binary):
    spin2: float = 0
    kappa2: float = 1
    phi12: float = 0

    @property
    def fractions(self) -> Array:
        return np.array([self.m1, self.m2]) / self.total_mass

    @property
    def chi(self) -> Array:
        """The dimensionless spins at f_ref, one a row, in the source frame: z is L, and S1 leans toward x."""
        first, second = triad(np.arccos(self.kappa), 0), triad(np.arccos(self.kappa2), self.phi12)
        return np.array([self.spin * first[:, 2], self.spin2 * second[:, 2]])

    def velocity(self, f: ArrayLike) -> Array:
        return np.cbrt(pi * self.total_mass * SOLAR_MASS_SECONDS * np.asarray(f))


def triad(theta: float, phi: float) -> Array:
    """Columns: model.md's e1 and e2 for the direction (theta, phi), then that direction."""
    c, s = cos(theta), sin(theta)
    return np.array([[-c * cos(phi), sin(phi), s * cos(phi)], [-c * sin(phi), -cos(phi), s * sin(phi)], [s, 0, c]])


def cross(a: Array, b: Array) -> Array:
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def series(b: Binary, y: Array) -> tuple[list[Array], list[Array]]:
    """The terms of orders v^2 .. v^7 in W, and v^2 .. v^6 in the energy. A state y is v, phase, L, S1, S2, X."""
    v, axis, s1, s2, eta = y[0], y[2:5], y[5:8], y[8:11], b.eta
    s12, l12 = (s1 * s2).sum(0), (axis * s1).sum(0) * (axis * s2).sum(0)
    w = [-(743 + 924 * eta) / 336, 4 * pi,
         (34103 + 122949 * eta + 59472 * eta**2) / 18144 + (721 * l12 - 247 * s12) / (48 * eta),
         -pi * (4159 + 15876 * eta) / 672,
         16447322263 / 139708800 + 16 * pi**2 / 3 - 1712 / 105 * (euler_gamma + log(4 * v))
         + (451 * pi**2 / 48 - 56198689 / 217728) * eta + 541 / 896 * eta**2 - 5605 / 2592 * eta**3
         + (10879 / (672 * eta) + 7525 / 288) * s12 + (16225 / (224 * eta) - 12931 / 288) * l12,
         pi * (-13245 + 717350 * eta + 731960 * eta**2) / 12096]
    e = [-3 / 4 - eta / 12, 0, -27 / 8 + 19 / 8 * eta - eta**2 / 24 + (s12 - 3 * l12) / eta, 0,
         -675 / 64 + (34445 / 576 - 205 * pi**2 / 96) * eta - 155 / 96 * eta**2 - 35 / 5184 * eta**3
         + (2 / eta - 11 / 6) * s12 + (23 / 18 - 11 / (3 * eta)) * l12]
    for x, s in zip(b.fractions, (s1, s2)):
        along, square = (axis * s).sum(0), (s * s).sum(0)
        w[1] -= (19 / 6 + 25 / (4 * x)) * along
        w[2] += (719 * along**2 - 233 * square) / (96 * x**2)
        w[3] += (13795 / 1008 - 809 / (84 * x) - 527 / 24 * x - 79 / 6 * x**2) * along
        w[4] += (5815 / (448 * x**2) + 1127 / (576 * x) - 4859 / 576) * square - pi * (37 / 3 + 151 / (6 * x)) * along
        w[4] += (503 / (448 * x**2) + 17119 / (576 * x) + 24221 / 576) * along**2
        e[1] += (2 / 3 + 2 / x) * along
        e[2] += (square - 3 * along**2) / (2 * x**2)
        e[3] += (5 / 3 + 3 / x + 29 / 9 * x + x**2 / 9) * along
        e[4] += (3 / x**2 + 13 / x - 1) / 12 * square + (81 / x**2 - 189 / x - 67) / 36 * along**2
    return [c * v**k for k, c in enumerate(w, 2)], [c * v**k for k, c in enumerate(e, 2)]


def derivative(_: float, y: Array, b: Binary) -> Array:
    v, axis, spins, eta = y[0], y[2:5], y[5:11].reshape(2, 3), b.eta
    along, torques = spins @ axis, []
    for i, x in enumerate(b.fractions):
        own, other = along[i], along[1 - i]
        rate = 3 / 2 - x - x**2 / 2 + 3 / 2 * v * ((1 - 1 / x) * own - other)
        rate += v**2 * (9 / 8 - x / 2 + 7 / 12 * x**2 - 7 / 6 * x**3 - x**4 / 24)
        rate += v**3 * ((x**2 + 9 / 4 * x - 13 / 4) * own - (3 + 3 * x + x**2) / 2 * other)
        torques.append(cross(v**5 * rate * axis + v**6 / 2 * (1 + v**2 * x * (1 + x)) * spins[1 - i], spins[i]))
    turn = cross(torques[0] + torques[1], axis) / (eta / v * (1 + (3 / 2 + eta / 6) * v**2))
    lean = cross(axis, (1 / 2 + 3 / (2 * b.fractions)) @ spins)
    rates = [32 / 5 * eta * v**9 * (1 + sum(series(b, y)[0])), v**3 * (1 - v**6 / 4 * lean @ lean)]
    return np.concatenate([rates, cross(turn, axis), *torques, cross(turn, y[11:])])


def margin(_: float, y: Array, b: Binary) -> float:
    """Positive while the energy falls, the frequency's growth quickens and v < 1."""
    w, e = series(b, y)
    quickening = 11 + np.arange(13, 19) @ w - 1712 / 105 * y[0] ** 6
    return float(min(2 + np.arange(4, 9) @ e, quickening, 1 - y[0]))


class Orbit:
    """From START * f_low to the end, in the source frame. Time is in units of M; it and the phase are 0 at f_ref."""

    def __init__(self, binary: Binary, f_low: float = 40, f_ref: float | None = None) -> None:
        self.binary, self.f_low, self.f_ref = binary, f_low, f_ref or f_low
        self.seconds, first = binary.total_mass * SOLAR_MASS_SECONDS, binary.velocity(START * min(f_low, self.f_ref))
        y = np.r_[binary.velocity(self.f_ref), 0, 0, 0, 1, (binary.fractions[:, None] ** 2 * binary.chi).flat, 1, 0, 0]
        start, end = (lambda t, y, b: y[0] - first), (lambda t, y, b: margin(t, y, b))
        start.terminal = end.terminal = True  # type: ignore[attr-defined]
        options = {"method": "DOP853", "rtol": 1e-11, "atol": 1e-12, "args": (binary,)}
        back = solve_ivp(derivative, (0, -np.inf), y, events=start, **options)
        run = solve_ivp(derivative, (back.t[-1], np.inf), back.y[:, -1], events=end, dense_output=True, **options)
        knots = np.interp(np.arange(8 * len(run.t) - 7) / 8, np.arange(len(run.t)), run.t)
        self.state, self.span, self.time = run.sol, (run.t[0], run.t[-1]), CubicSpline(run.sol(knots)[0], knots)
        self.f_end = run.y[0, -1] ** 3 / (pi * self.seconds)
        self.f_high = min(self.f_end, binary.isco_frequency)
        self.t_high = float(self.time(binary.velocity(self.f_high)))


def j_triad(b: Binary, f_ref: float, correction: float = 0) -> Array:
    """The triad of J in the source frame, where L has azimuth 0 about J. L's length is (1 + correction) eta / v."""
    j = b.fractions**2 @ b.chi + [0, 0, (1 + correction) * b.eta / b.velocity(f_ref)]
    return triad(np.arctan2(np.hypot(j[0], j[1]), j[2]), np.arctan2(j[1], j[0]))


def response(orbit: Orbit, o: Orientation, y: Array) -> Complex:
    """Z, which is model.md's Lambda with Thomas precession, at the states y."""
    twist = np.array([[cos(o.alpha), -sin(o.alpha), 0], [sin(o.alpha), cos(o.alpha), 0], [0, 0, 1]])
    rotation = triad(np.arccos(o.cosThetaJ), o.phiJ) @ twist @ j_triad(orbit.binary, orbit.f_ref).T
    p, q, _ = triad(np.arccos(o.cosTheta), o.phi).T @ rotation @ (y[11:] + 1j * cross(y[2:5], y[11:]))
    return (1 + o.cosTheta**2) / 2 * cos(2 * o.phi) * (p * p - q * q) - 2 * o.cosTheta * sin(2 * o.phi) * p * q


def strain(orbit: Orbit, o: Orientation, t: Array, phase: float = 0) -> Complex:
    """Its real part is the detector's signal at t seconds since f_ref, in units of 2 eta M / distance."""
    y = orbit.state(t / orbit.seconds)
    return -y[0] ** 2 * response(orbit, o, y) * np.exp(-2j * (y[1] + phase))


def fft_signal(orbit: Orbit, o: Orientation, seconds: float = 32, rate: float = 8192) -> tuple[Array, Complex]:
    """f and h(f) in the band, 1/seconds apart, with the scale and origin of `signal`. The most exact of the three."""
    t = np.arange(orbit.span[0] * orbit.seconds, orbit.span[1] * orbit.seconds, 1 / rate)
    full = orbit.time(orbit.binary.velocity(0.9 * orbit.f_low)) * orbit.seconds
    h = strain(orbit, o, t) * sin(pi / 2 * np.minimum((t - t[0]) / (full - t[0]), 1)) ** 2
    # An abrupt end would ring through the band, so the signal goes on as a linear chirp while it fades out.
    y = orbit.state(t[-1] / orbit.seconds)
    growth = 3 * y[0] ** 2 * derivative(0, y, orbit.binary)[0] / (pi * orbit.seconds**2)
    last = np.angle(h[-2] / h[-1]) * rate / (2 * pi) + growth / (2 * rate)
    u = np.arange(1 / rate, 6 / np.sqrt(growth), 1 / rate)
    h = np.r_[h, h[-1] * np.exp(-2j * pi * (last + growth * u / 2) * u) * cos(pi / 2 * u / u[-1]) ** 2]
    size = round(seconds * rate)
    folded = np.pad(h, (0, -len(h) % size)).reshape(-1, size).sum(0)
    f = np.arange(size) / seconds
    h = np.fft.ifft(folded) * seconds / 2 * np.exp(2j * pi * f * (t[0] - orbit.t_high * orbit.seconds))
    band = (f >= orbit.f_low) & (f <= orbit.f_high)
    return f[band], -h[band] * np.sqrt(384 / 5 * orbit.binary.eta) * pi ** (2 / 3) * orbit.seconds ** (1 / 6)


def signal(orbit: Orbit, o: Orientation, f: Array, sua: bool = True) -> tuple[Complex, Array]:
    """Lambda and Psi in h = Lambda f^(-7/6) exp(i Psi), by SUA or else by SPA. Time is 0 at f_high."""
    v = orbit.binary.velocity(f)
    t = orbit.time(v)
    y = orbit.state(t)
    w = 1 + sum(series(orbit.binary, y)[0])
    step = (192 / 5 * orbit.binary.eta * v**11 * w) ** -0.5
    shifts = [(k, SUA_WEIGHTS[abs(k)]) for k in range(-3, 4)] if sua else [(0, 1)]
    z = sum(weight * response(orbit, o, orbit.state(np.clip(t + k * step, *orbit.span))) for k, weight in shifts)
    return np.asarray(z / np.sqrt(w), dtype=complex), 2 * v**3 * (t - orbit.t_high) - 2 * y[1] - pi / 4


def taylor_f2_phase(f: Array, m1: float, m2: float, spin1z: float, spin2z: float) -> Array:
    b = Binary(m1, m2, 0, 1)
    v, eta, x, chi = b.velocity(f), b.eta, b.fractions, np.array([spin1z, spin2z])
    linear, square, mixed = x * chi, (x * chi) ** 2, eta * spin1z * spin2z
    p = [1, 0, 3715 / 756 + 55 / 9 * eta, -16 * pi + linear @ (25 + 38 / 3 * x),
         15293365 / 508032 + 27145 / 504 * eta + 3085 / 72 * eta**2 - 395 / 4 * mixed - 405 / 8 * square.sum(),
         (pi * (38645 / 756 - 65 / 9 * eta) - linear @ (13915 / 84 - 10 / 3 * eta + x * (12760 / 81 + 170 / 9 * eta)))
         * (1 + 3 * log(v)),
         11583231236531 / 4694215680 - 640 / 3 * pi**2 - 6848 / 21 * (euler_gamma + log(4 * v))
         + (2255 / 12 * pi**2 - 15737765635 / 3048192) * eta + 76055 / 1728 * eta**2 - 127825 / 1296 * eta**3
         + pi * linear @ (1490 / 3 + 260 * x) + (32675 / 112 + 5575 / 18 * eta) * mixed
         + square @ (-1645 / 32 + 1595 / 4 * x - 3065 / 36 * x**2),
         pi * (77096675 / 254016 + 378515 / 1512 * eta - 74045 / 756 * eta**2)
         + linear.sum() * (-170978035 / 48384 + 2876425 / 672 * eta + 4735 / 144 * eta**2)
         + linear @ x * (-7189233785 / 1524096 + 458555 / 3024 * eta - 5345 / 72 * eta**2)]
    return 3 / (128 * eta * v**5) * sum(c * v**k for k, c in enumerate(p))


def orient(b: Binary, f_ref: float, inclination: float, azimuth: float, sky: tuple[float, float, float]) -> Orientation:
    """The observer is at (inclination, azimuth) in the source frame; sky is longitude, latitude, polarization."""
    longitude, latitude, psi = sky
    onto_sky = np.array([[cos(psi), -sin(psi), 0], [-sin(psi), -cos(psi), 0], [0, 0, -1]])
    frame = triad(pi / 2 - latitude, longitude) @ onto_sky @ triad(inclination, azimuth).T @ j_triad(b, f_ref)
    theta_j, phi_j = np.arctan2(np.hypot(*frame[:2, 2]), frame[2, 2]), np.arctan2(frame[1, 2], frame[0, 2])
    along_e1, along_e2, _ = frame[:, 0] @ triad(theta_j, phi_j)
    phi, phi_j, alpha = np.mod([longitude, phi_j, np.arctan2(along_e2, along_e1)], 2 * pi)
    return Orientation(sin(latitude), phi, cos(theta_j), phi_j, alpha)


def from_lal(m1: float, m2: float, spin1: Array, spin2: Array, inclination: float, coa_phase: float,
             sky: tuple[float, float, float], f_ref: float) -> tuple[Binary, Orientation]:
    """For m1 >= m2. LAL's time series is the real part of `strain` with phase = -atan2(spin1y, spin1x)."""
    (a1, kappa1, phi1), (a2, kappa2, phi2) = (
        (np.linalg.norm(s), cos(np.arctan2(np.hypot(s[0], s[1]), s[2])), np.arctan2(s[1], s[0])) for s in (spin1, spin2)
    )
    b = Binary(m1, m2, float(a1), kappa1, float(a2), kappa2, (phi2 - phi1) % (2 * pi))
    return b, orient(b, f_ref, inclination, pi / 2 - coa_phase - phi1, sky)


def from_bilby(m1: float, m2: float, a_1: float, a_2: float, tilt_1: float, tilt_2: float, phi_12: float, phi_jl: float,
               theta_jn: float, sky: tuple[float, float, float], f_ref: float) -> tuple[Binary, Orientation]:
    """For m1 >= m2. bilby's J holds the 1PN L; its `phase` moves only the signal's constant phase."""
    b = Binary(m1, m2, a_1, cos(tilt_1), a_2, cos(tilt_2), phi_12)
    frame = j_triad(b, f_ref, float((3 / 2 + b.eta / 6) * b.velocity(f_ref) ** 2))
    n = frame @ [sin(theta_jn) * sin(phi_jl), sin(theta_jn) * cos(phi_jl), cos(theta_jn)]
    return b, orient(b, f_ref, np.arctan2(np.hypot(n[0], n[1]), n[2]), np.arctan2(n[1], n[0]), sky)
