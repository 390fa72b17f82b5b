"""Gaussian organs that breathe under fixed coils, summed directly, on several trajectories."""
from cases import *
from ismrmrd_writer import *

N = 20
GOLDEN = np.pi * (5**0.5 - 1) / 2
breath = lambda t: np.sin(np.pi * (t / 3.7 + 0.15 * np.sin(t / 3) + 0.3)) ** 4
y, x = np.mgrid[:N, :N] - N // 2
blob = lambda dx, dy, width: np.exp(-((x - dx) ** 2 + (y - dy) ** 2) / width**2)
ring = np.array([blob(12 * np.cos(a), 12 * np.sin(a), 16) * np.exp(1j * (a + 0.03 * x)) for a in [0.4, 2.5, 4.6]])
noisy = lambda d: d + 0.05 * (random.normal(size=d.shape) + 1j * random.normal(size=d.shape))
spoke = lambda n: (np.arange(2 * N) - N) / (2 * N) * np.exp(1j * GOLDEN * n)
slab = lambda s, beat=0: 0.4 * blob(0, 0, 7) + blob(-2, 3 * s - 2, 2) + 0.5 * (1 + beat) * blob(4, 2, 1.5)
columns = lambda k: np.stack([k.real, k.imag], -1)


def write(name, trajectory, step_s, records, signal, truth, depth=1):
    timing = f'</encoding><sequenceParameters><TR>{1e3 * step_s}</TR></sequenceParameters>'
    xml = header([N, N, depth], [N, N, depth], [N // 2 * (trajectory == 'cartesian'), depth // 2], trajectory)
    save(name + '.h5', xml.replace('</encoding>', timing), records)
    np.save(name + '-signal', np.asarray(signal, 'f4'))
    case(name + '.h5', truth)


t = 0.08 * np.arange(300)
s, beats = breath(t), 0.3 * np.sin(2 * np.pi * 1.2 * t)
arm = lambda n: spiral(N, 8, 60)[0] * np.exp(2j * GOLDEN * n)
for name, path, coils in [('heartbeat', spoke, ring), ('spiral', arm, ring), ('one-coil', spoke, np.ones((1, N, N)))]:
    rows = [record(noisy(sampled(coils * slab(s[n], beats[n]), path(n))), n, traj=columns(path(n))) for n in range(300)]
    write(name, 'spiral', 0.08, rows, s, rss(coils * slab(0)))

z = (np.arange(6) - 3)[:, None, None]
volume = lambda s: ring[:, None] * (0.4 * blob(0, 0, 7) + blob(-2, -2, 3) * np.exp(-((z + 1 - 1.5 * s) / 1.2) ** 2))
s = breath(0.04 * np.arange(600))
partition = lambda p: np.einsum('czyx,z->cyx', volume(s[p]), np.exp(-2j * np.pi * (p % 6 - 3) * z.ravel() / 6))
rows = [record(noisy(sampled(partition(p), spoke(p // 6))), p // 6, p % 6, columns(spoke(p // 6))) for p in range(600)]
write('stars', 'spiral', 0.04, rows, s, rss(volume(0)), 6)

lines = [N // 2 if p % 3 == 0 else random.integers(N) for p in range(600)]
rows = [record(noisy(fft(ring * slab(s[p]))[:, line]), line, average=p) for p, line in enumerate(lines)]
write('lines', 'cartesian', 0.04, rows, s, rss(ring * slab(0)))
