"""Directionally resolved power: J_θ = Σ J_j max(cos(θ − θ_j), 0), and its maximum."""

import numpy as np

from reportgen.arrays import Array


def resolve_sectors(power: Array, direction: Array) -> tuple[Array, Array]:
    """Jθmax and θJmax from the power (records × directions) that arrives from each direction.

    While the set of directions that face θ stays the same, J_θ is the projection of their vector
    sum. So the longest such sum is the exact maximum, with no search over θ.
    """
    angle = np.radians(direction)
    breaks = np.sort(np.concatenate([angle - np.pi / 2, angle + np.pi / 2]) % (2 * np.pi))
    between = breaks + np.diff(breaks, append=breaks[0] + 2 * np.pi) / 2
    facing = np.cos(angle[:, None] - between) > 0
    sums = power @ (facing * np.exp(1j * angle)[:, None])
    best = sums[np.arange(len(sums)), np.argmax(np.abs(sums), axis=1)]
    return np.abs(best), np.degrees(np.angle(best)) % 360


def resolve_fourier(power: Array, first: Array, second: Array) -> tuple[Array, Array]:
    """Jθmax and θJmax from a buoy's bands (records × bands).

    `first` is r1·exp(iα1) and `second` is r2·exp(2iα2). Each band contributes its power times
    (1 + (π/2) r1 cos(θ − α1) + (2/3) r2 cos 2(θ − α2))/π. The series is not clipped at zero,
    which would understate d. It overshoots by up to 3 % in a very narrow sea, so Jθmax is held to J.
    """
    total = power.sum(axis=1)
    once = np.pi / 2 * (power * first).sum(axis=1)
    twice = 2 / 3 * (power * second).sum(axis=1)

    grid = np.radians(np.arange(0, 360, 5.0))
    on_grid = np.outer(once, np.exp(-1j * grid)).real + np.outer(twice, np.exp(-2j * grid)).real
    theta = grid[np.argmax(on_grid, axis=1)]
    for _ in range(4):  # Newton's method, so that the result does not depend on the grid
        a, b = once * np.exp(-1j * theta), twice * np.exp(-2j * theta)
        curvature = np.maximum(a.real + 4 * b.real, 1e-30)
        theta = theta + np.clip((a.imag + 2 * b.imag) / curvature, -grid[1], grid[1])
    peak = (total + (once * np.exp(-1j * theta) + twice * np.exp(-2j * theta)).real) / np.pi
    return np.minimum(peak, total), np.degrees(theta) % 360
