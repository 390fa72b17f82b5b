// An image, moved and sampled by NumPy alone: a spiral-in with another density, and shot phases.
import { describe, expect, it } from 'vitest'
import { commandOutput } from '../support/command.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'

const SIMULATE = `
  from scipy.ndimage import gaussian_filter, map_coordinates
  folder, brain = args
  N, shots = (240, 20) if brain else (120, 8)
  random, image = np.random.default_rng(1), np.zeros((N, N))
  if brain:
      coils = np.fromfile(brain, np.complex64).reshape(8, 180, 230)
      image[30:210, 5:235] = np.linalg.norm(np.fft.fftshift(np.fft.ifft2(np.fft.ifftshift(coils, (1, 2))), (1, 2)), axis=0)
  else:
      y, x = np.indices((N, N)) - N / 2
      folds = gaussian_filter(random.normal(size=(N, N)), 2) > 0
      image = gaussian_filter((np.hypot(x / 45, y / 35) < 1) * (1.0 + folds), 0.7)

  r = np.linspace(0, N / 2, 200001)
  angle = np.cumsum(2 * np.pi * r[1] / np.interp(r, [18, 40], [1, shots]))
  path = np.cumsum(np.hypot(r[1], r * np.gradient(angle)))
  at = np.arange(0, path[-1], 0.9)[::-1]
  k = np.interp(at, path, r) / N * np.exp(1j * (np.interp(at, path, angle) + 2 * np.pi * np.arange(shots)[:, None] / shots))

  turn, dx, dy, phase = random.uniform(-1, 1, (4, shots, 1)) * np.reshape([np.pi / 4, N / 12, N / 12, np.pi], (4, 1, 1)) * (np.arange(shots) > 0)[:, None]
  fine = np.fft.fft2(np.fft.ifftshift(np.pad(image, 3 * N // 2)))
  q = 4 * N * k * np.exp(-1j * turn)
  d = map_coordinates(fine, [q.imag, q.real], order=5, mode='grid-wrap') * np.exp(1j * phase - 2j * np.pi * (k.real * dx + k.imag * dy))
  d += np.sqrt(np.mean(abs(d) ** 2) / 2e4) * (random.normal(size=d.shape) + 1j * random.normal(size=d.shape))
  np.savez(folder + '/scan.npz', d=d, k=k, matrix=N)
  np.savez(folder + '/truth.npz', image=image, poses=np.hstack([np.degrees(turn), dx, dy]))`

const SCORE = `
  truth = np.load(args + '/truth.npz')
  found = np.genfromtxt(args + '/motion.csv', delimiter=',', names=True)
  off = np.stack([found[name] for name in ('rotation_deg', 'dx_px', 'dy_px')], 1) - truth['poses']
  error = lambda name: np.linalg.norm(np.load(f'{args}/{name}.npy') - truth['image']) / np.linalg.norm(truth['image'])
  result = dict(degrees=np.sqrt(np.mean(off[:, 0] ** 2)), pixels=np.sqrt(2 * np.mean(off[:, 1:] ** 2)), gridded=error('gridded'), tv=error('tv'))`

describe.for([
  { name: 'real', brain: dataPath('espirit-brain', 'full.cfl'), needs: ['shared', 'scipy'] },
  { name: 'drawn', brain: null, needs: ['scipy'] },
])('a $name brain image', ({ brain, needs }) => {
  it.skipIf(lacks(...needs))(
    'is registered, and TV brings it closer to the truth than gridding',
    async () => {
      const folder = temporaryFolder()
      await runPython(SIMULATE, [folder, brain])
      const recon = ['recon', `${folder}/scan.npz`, '--motion', 'rigid']
      await commandOutput([
        ...recon,
        '-o',
        `${folder}/gridded.npy`,
        '--motion-out',
        `${folder}/motion.csv`,
      ])
      await commandOutput([...recon, '--method', 'tv', '-o', `${folder}/tv.npy`])
      const { degrees, pixels, gridded, tv } = await runPython<Record<string, number>>(
        SCORE,
        folder,
      )
      expect(degrees).toBeLessThan(0.03)
      expect(pixels).toBeLessThan(0.03)
      expect(gridded).toBeLessThan(0.3)
      expect(tv).toBeLessThan(gridded)
    },
  )
})
