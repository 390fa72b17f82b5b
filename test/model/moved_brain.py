"""A multi-coil image, split into an object and smooth coils. The object then moves under them.

    moved_brain.py RAW.mat FOLDER SEED

With "drawn" for RAW.mat, the image is made here.
"""
import sys

import h5py
import numpy as np
from scipy import ndimage

SHOTS, TURN_DEG, SHIFT_PX, SNR, MARGIN = 8, 4, 3, 50, 8
source, folder, seed = sys.argv[1:]
rng = np.random.default_rng(int(seed))


def centred(transform, values):
    axes = (-2, -1)
    return np.fft.fftshift(transform(np.fft.ifftshift(values, axes), norm="ortho"), axes)


def smooth(values):
    return ndimage.gaussian_filter(values, 5, mode="constant", truncate=8)


def drawn():
    """Folds in an ellipse, under a ring of four coils."""
    y, x = np.indices((96, 96)) / 48 - 1
    folds = ndimage.gaussian_filter(rng.normal(size=x.shape), 2) > 0
    brain = ndimage.gaussian_filter((np.hypot(x / 0.75, y / 0.9) < 1) * (1.0 + folds), 0.7)
    away = x + 1j * y - 1.5 * np.exp(2j * np.pi * np.arange(4) / 4)[:, None, None]
    return brain / away**2


if source == "drawn":
    images = drawn()
else:
    raw = h5py.File(source)["raw"][:, 0]
    images = centred(np.fft.ifft2, raw["real"] + 1j * raw["imag"])
images = np.pad(images, [(0, 0), (MARGIN, MARGIN), (MARGIN, MARGIN)])
head = np.linalg.norm(images, axis=0)
maps = np.array([smooth(image * head) for image in images]) / smooth(head**2)
truth = head * np.linalg.norm(maps, axis=0)
body = ndimage.binary_fill_holes(truth > 0.15 * np.percentile(truth, 99))

poses = rng.uniform(-1, 1, (SHOTS, 3))
poses[0] = 0
poses *= [TURN_DEG, SHIFT_PX, SHIFT_PX] / abs(poses).max(axis=0)
size = len(head)
y, x = np.indices(head.shape) - size // 2
kspace = np.zeros(maps.shape, complex)
for shot, (turn, dx, dy) in enumerate(poses):
    rest = (x - dx + 1j * (y - dy)) * np.exp(-1j * np.radians(turn))
    moved = ndimage.map_coordinates(head, [rest.imag + size // 2, rest.real + size // 2], order=5)
    kspace[:, shot::SHOTS] = centred(np.fft.fft2, maps * moved)[:, shot::SHOTS]
kspace += rng.normal(0, truth[body].mean() / SNR, (*kspace.shape, 2)) @ [1, 1j]

np.save(f"{folder}/brain.npy", kspace.astype(np.complex64))
np.save(f"{folder}/brain_truth.npy", truth.astype(np.float32))
np.save(f"{folder}/brain_body.npy", body.astype(np.float32))
np.savetxt(
    f"{folder}/brain_poses.csv",
    np.column_stack([range(SHOTS), poses]),
    delimiter=",",
    header="shot,rotation_deg,dx_px,dy_px",
    comments="",
)
