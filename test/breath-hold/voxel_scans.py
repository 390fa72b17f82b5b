"""Writes Philips pairs of a voxel phantom that moves under coils which stay put.

It shares nothing with Stillscan's own simulator: each position of the object is multiplied by the
coils and sent through numpy's FFT.
"""
import sys

import numpy as np

DURATION_S, AMPLITUDE_MM, BELT_DELAY_S = 35, 20, 4.37


def breath(t, start, period):
    return AMPLITUDE_MM * np.sin(np.pi * (t - start) / period) ** 2 * (t > start)


MOTIONS = {
    'cough': lambda t: breath(t, 16, 3) * (t < 19),
    'drift': lambda t: AMPLITUDE_MM * np.clip(t / DURATION_S, 0, 1),
    'late': lambda t: breath(t, 0.56 * DURATION_S, 3.3),
    'still': lambda t: 0 * t,
}


def to_kspace(image):
    return np.fft.fftshift(np.fft.fftn(np.fft.ifftshift(image)))


def to_image(kspace):
    return np.fft.fftshift(np.fft.ifftn(np.fft.ifftshift(kspace)))


def phantom(z, y, x, rng):
    def ellipsoid(centre, radii):
        return 1.0 * (sum(((u - c) / r) ** 2 for u, c, r in zip((z, y, x), centre, radii)) <= 1)

    body = ellipsoid((0, 0, 0), (0.66, 0.76, 0.85)) - 0.6 * ellipsoid((0, 0, 0), (0.56, 0.66, 0.75))
    for _ in range(9):
        centre = rng.uniform(-0.33, 0.33, 3) * (0.6 * z.any(), 1, 1)
        body += rng.uniform(-0.2, 0.5) * ellipsoid(centre, rng.uniform(0.08, 0.25, 3))
    return body * np.exp(1j * (1.1 * x + 1.5 * y * y + 0.7 * z))


def write_pair(stem, data, labels, shape):
    _, coils, samples = data.shape
    lines = [f'. 0 0 0 number_of_encoding_dimensions : {3 if shape[0] > 1 else 2}']
    for letter, size in zip('ZYX', shape):
        span = f'{-(size // 2)} {(size - 1) // 2}'
        if size > 1:
            lines += [f'. 0 0 0 k{letter.lower()}_range : {span}', f'. 0 0 0 {letter}_range : {span}']
            lines += [f'. 0 0 0 {letter}-resolution : {size}']
    for row, ((ky, kz), coil) in enumerate((k, coil) for k in labels for coil in range(coils)):
        lines.append(f'  STD 0 0 0 0 0 {coil} 0 0 {ky} {kz} 0 0 1 0 0 0 0 0 {8 * samples} {8 * samples * row}')
    with open(stem + '.list', 'w') as file:
        file.write('\n'.join(lines) + '\n')
    data.astype(np.complex64).tofile(stem + '.data')


def scan(stem, motion, shape, axis, voxel_mm, softness=0):
    rng = np.random.default_rng(1)
    nz, ny, nx = shape
    z, y, x = np.meshgrid(*[2 * (np.arange(n) - n // 2) / n for n in shape], indexing='ij')
    coils = [
        np.exp(-((x - np.cos(a)) ** 2 + (y - np.sin(a)) ** 2 + (z - 0.5 * (-1) ** n) ** 2) / 1.3 + 1j * (a + 0.6 * y))
        for n, a in enumerate(np.arange(4) * np.pi / 2)
    ]
    labels = np.array([
        (ky, kz) for ky in np.arange(ny) - ny // 2 for kz in np.arange(nz) - nz // 2
        if abs(ky / (ny // 2 + 1)) ** 3 + abs(kz / (nz // 2 + 1)) ** 3 <= 1
    ])
    # Philips counts k with the opposite sign.
    lines = ((nz // 2 - labels[:, 1]) % nz, (ny // 2 - labels[:, 0]) % ny)
    spectrum = to_kspace(phantom(z, y, x, rng)) * np.exp(-softness * (x * x + y * y + z * z))
    quarters = 4 * MOTIONS[motion](np.arange(len(labels)) * DURATION_S / len(labels)) / voxel_mm
    data = np.zeros((len(labels), len(coils), nx), complex)
    for quarter in range(int(quarters.max()) + 2):
        moved = to_image(spectrum * np.exp(-1j * np.pi * (z, y, x)[axis] * quarter / 4))
        share = np.maximum(0, 1 - abs(quarters - quarter))[:, None]
        for n, coil in enumerate(coils):
            data[:, n] += share * to_kspace(moved * coil)[lines]
    data += np.sqrt(nx * ny * nz) / 300 * (rng.normal(size=data.shape) + 1j * rng.normal(size=data.shape))
    write_pair(stem, data[:, :, -np.arange(nx) % nx], labels, shape)

    shutter = np.zeros(shape)
    shutter[lines] = 1
    truth = np.sqrt(sum(abs(to_image(shutter * to_kspace(to_image(spectrum) * coil))) ** 2 for coil in coils))
    np.save(stem + '_truth.npy', np.ascontiguousarray(truth, np.float32))
    np.savetxt(stem + '_trace.txt', MOTIONS[motion](np.arange(0, DURATION_S + 0.1, 0.02)))
    t = np.arange(0, DURATION_S + 9, 0.02) - BELT_DELAY_S
    # The belt of the still scan belongs to another one.
    np.savetxt(stem + '_belt.txt', 2000 - 37 * MOTIONS[motion.replace('still', 'late')](t) + rng.normal(0, 3, len(t)))


if __name__ == '__main__':
    for name in MOTIONS:
        scan(f'{sys.argv[1]}/{name}', name, (32, 56, 32), 0, 5)
    scan(f'{sys.argv[1]}/sideways', 'cough', (16, 48, 40), 2, 8)
    scan(f'{sys.argv[1]}/slice', 'cough', (1, 128, 96), 1, 3)
    scan(f'{sys.argv[1]}/soft', 'drift', (24, 40, 24), 0, 10, softness=5)
