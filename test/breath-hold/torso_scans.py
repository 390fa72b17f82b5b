"""Writes Philips pairs of a textured torso that shifts, or whose organs move, under fixed coils.

Usage: torso_scans.py FOLDER JSON, where the JSON maps each scan's name to the arguments of `scan`.
Each position is resampled from a grid of twice the resolution, and sent through numpy's FFT.
"""
import json
import sys

import numpy as np
from scipy import ndimage

from voxel_scans import to_image, to_kspace, write_pair

DURATION_S = 30
STEP_PX = 0.25


def movement(kind, t, rng):
    """From 0 to about 1."""
    if kind == 'uneven':
        ends = np.cumsum(rng.uniform(3, 5, 14)) - rng.uniform(5, 8)
        phase = np.interp(t, ends, np.arange(14))
        return rng.uniform(0.6, 1, 14)[phase.astype(int)] * np.sin(np.pi * phase) ** 4
    middle = DURATION_S / 2 + rng.uniform(-0.5, 0.5)
    return {
        'cough': np.cos(np.pi * (t - middle) / 3) ** 2 * (abs(t - middle) < 1.5),
        'late': np.sin(np.pi * (t - 0.55 * DURATION_S) / 3.4) ** 2 * (t > 0.55 * DURATION_S),
        'curved': np.clip(t / DURATION_S, 0, 1.2) ** 2,
        'still': 0 * t,
    }[kind]


def grid(shape):
    return np.meshgrid(*[2 * (np.arange(n, dtype='f4') - n // 2) / n for n in shape], indexing='ij', sparse=True)


def torso(shape, rng):
    z, y, x = axes = grid(shape)

    def inside(centre, radii):
        return sum(((u - c) / r) ** 2 for u, c, r in zip(axes, centre, radii)) <= 1

    body = 0.9 * inside((0, 0, 0), (0.8, 0.78, 0.84)) - 0.55 * inside((0, 0, 0), (0.73, 0.69, 0.76))
    for size in [0.3] * 5 + [0.14] * 12 + [0.06] * 24:
        centre = rng.uniform(-1, 1, 3) * (0.52 - 0.7 * size) * (z.any(), 1, 1)
        body[inside(centre, size * rng.uniform(0.5, 1.3, 3))] = rng.uniform(0.1, 0.9)
    texture = ndimage.gaussian_filter(rng.normal(size=shape), 2)
    return body * (1 + 0.06 * texture / texture.std())


def organs(z, y, x):
    """Along z, y and x: the middle moves along the slowest axis, the belly rises, and the rim stays."""
    radius = np.sqrt((z / 0.8) ** 2 + (y / 0.72) ** 2 + (x / 0.78) ** 2)
    middle = np.cos(np.pi / 2 * np.clip((radius - 0.35) / 0.6, 0, 1)) ** 2
    belly = -0.2 * np.exp(-((y + 0.6) / 0.35) ** 2 - (x / 0.5) ** 2 - (z / 0.6) ** 2)
    return [middle, belly, 0 * middle] if z.any() else [0 * middle, middle, belly]


def scan(stem, motion, shape, direction='organs', coils=4, snr=55, seed=1, outer='y', mm=20, voxel=(5, 4, 4), shutter=False):
    """`shape`, `direction` and `voxel` are along z, y and x. `shutter` leaves out the corners of ky and kz."""
    rng = np.random.default_rng(seed)
    nz, ny, nx = shape
    z, y, x = grid(shape)
    fine = torso([2 * n if n > 1 else 1 for n in shape], rng)
    fine = ndimage.spline_filter(ndimage.gaussian_filter(fine, 0.7))
    phase = np.exp(1j * (0.9 * x - 1.2 * y * y + 0.6 * z))
    maps = [
        phase * np.exp(-((x - np.cos(a)) ** 2 + (y - np.sin(a)) ** 2 + (z - 0.5 * (-1) ** n) ** 2) / 1.2 + 1j * (a + 0.7 * y * np.cos(a)))
        for n, a in enumerate(0.4 + np.arange(coils) * 2 * np.pi / coils)
    ]
    field = organs(z, y, x) if direction == 'organs' else np.array(direction) / np.linalg.norm(direction)

    taken = (y * y + z * z <= 1) | (not shutter)

    def seen(amount_mm):
        places = [2 * (i - amount_mm * u / size) * (n > 1) for i, u, size, n in zip(np.indices(shape), field, voxel, shape)]
        body = ndimage.map_coordinates(fine, places, prefilter=False, mode='grid-wrap')
        return np.array([taken * to_kspace((body * own).astype('c8')) for own in maps])

    labels = np.array([(ky, kz) for ky in np.arange(ny) - ny // 2 for kz in np.arange(nz) - nz // 2])
    labels = labels[taken[(nz // 2 - labels[:, 1]) % nz, (ny // 2 - labels[:, 0]) % ny, 0]]
    labels = labels[np.lexsort(labels.T)] if outer == 'z' else labels
    lines = ((nz // 2 - labels[:, 1]) % nz, (ny // 2 - labels[:, 0]) % ny)
    times = np.arange(-4, DURATION_S + 5, 0.02)
    trace = mm * movement(motion, times, rng)
    amounts = np.interp(np.arange(len(labels)) * DURATION_S / len(labels), times, trace)
    steps = amounts / (STEP_PX * min(voxel))
    data = np.zeros((len(labels), coils, nx), complex)
    for step in range(int(steps.max()) + 2):
        share = np.maximum(0, 1 - abs(steps - step))[:, None, None]
        data += share * seen(step * STEP_PX * min(voxel))[:, lines[0], lines[1]].swapaxes(0, 1)

    def image(amount_mm):
        return np.sqrt(sum(abs(to_image(coil)) ** 2 for coil in seen(amount_mm))).astype('f4', order='C')

    truth = image(0)
    noise = truth[truth > 0.1 * truth.max()].mean() / snr * np.sqrt(nx * ny * nz)
    data += noise * (rng.normal(size=data.shape) + 1j * rng.normal(size=data.shape))
    write_pair(stem, data[:, :, -np.arange(nx) % nx], labels, shape)
    np.save(stem + '_truth.npy', truth)
    np.save(stem + '_first.npy', image(amounts[0]))
    np.save(stem + '_mm.npy', amounts.astype('f4'))
    np.savetxt(stem + '_trace.txt', np.c_[times, trace], fmt='%.4f', header='time (s)\tposition (mm)', comments='', delimiter='\t')


if __name__ == '__main__':
    for name, arguments in json.loads(sys.argv[2]).items():
        scan(f'{sys.argv[1]}/{name}', **arguments)
