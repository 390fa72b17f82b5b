"""What the generators share: an object, its k-space, and the list of cases that they print."""
import atexit, json, os, sys
import numpy as np

os.chdir(sys.argv[1])
random = np.random.default_rng(1)
cases = []
atexit.register(lambda: print(json.dumps(cases)))


def case(file, truth=None, tolerance=1e-4, says=None, **options):
    """`truth` is [frame, echo, z, y, x]; without one, the file must be refused."""
    entry = dict(file=file, options=options, tolerance=tolerance, says=says)
    if truth is not None:
        entry['shape'] = [1] * (5 - truth.ndim) + list(truth.shape)
        with open(file + '.truth', 'wb') as out:
            np.save(out, np.ascontiguousarray(truth, 'f4'))
    cases.append(entry)


def body(*shape):
    """Smooth, off centre and unlike its mirror images."""
    grid = np.meshgrid(*[(np.arange(n) - n // 2) / n for n in shape], indexing='ij')
    blob = lambda centre, width: np.exp(-sum((g - c) ** 2 for g, c in zip(grid, centre)) / width**2)
    return blob([0, 0.03, -0.04], 0.2) + blob([0.12, -0.15, 0.1], 0.07)


def with_coils(image, count):
    x = np.linspace(-1, 1, image.shape[-1])
    return np.stack([image * (1.2 + np.cos(2 * c + x)) * np.exp(1j * (c + 0.3 * x)) for c in range(count)])


def rss(coils, axis=0):
    return np.sqrt((abs(coils) ** 2).sum(axis))


def fft(image, dimensions=2, transform=np.fft.fftn):
    axes = tuple(range(-dimensions, 0))
    return np.fft.fftshift(transform(np.fft.ifftshift(image, axes), axes=axes), axes)


def ifft(kspace, dimensions=2):
    return fft(kspace, dimensions, np.fft.ifftn)


def spiral(size, arms, samples):
    """kx + i·ky in cycles per pixel, as [arm, sample]."""
    t = np.sqrt(np.arange(samples) / samples)
    return 0.5 * t * np.exp(2j * np.pi * (t * size / 2 / arms + np.arange(arms)[:, None] / arms))


def sampled(images, k):
    """The direct sum over the last two axes."""
    y, x = [np.arange(n) - n // 2 for n in images.shape[-2:]]
    along = lambda part, positions: np.exp(-2j * np.pi * part.reshape(-1, 1) * positions)
    return np.einsum('...yx,py,px->...p', images, along(k.imag, y), along(k.real, x), optimize=True).reshape(images.shape[:-2] + k.shape)


def save_cfl(name, array):
    with open(name + '.hdr', 'w') as header:
        header.write('# Dimensions\n' + ' '.join(map(str, array.shape)) + '\n')
    array.astype('c8').T.tofile(name + '.cfl')
