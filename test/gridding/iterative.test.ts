import { describe, expect, it } from 'vitest'
import { nrmse } from '../../src/measure/errors.ts'
import { multiply } from '../../src/numerics/complex.ts'
import { designKernel } from '../../src/numerics/nufft/design.ts'
import { Nufft } from '../../src/numerics/nufft/nufft.ts'
import { range } from '../../src/numerics/statistics.ts'
import { rootSumOfSquares } from '../../src/recon/combine.ts'
import { reconstruct } from '../../src/recon/reconstruct.ts'
import { phantom, PHANTOMS } from '../../src/simulate/objects/phantoms.ts'
import { objectKspace } from '../../src/simulate/objects/shapes.ts'
import { trueImage } from '../../src/simulate/objects/true-image.ts'
import { centreOutRadial, diameterRadial } from '../../src/simulate/trajectories/radial.ts'
import { uniformSpiral, variableDensitySpiral } from '../../src/simulate/trajectories/spiral.ts'
import { Cancelled, inlineRunner } from '../../src/work/task.ts'
import { imageOf, jobOf, scanOf, atSnr } from './scans.ts'

const N = 64
const design = { matrix: N, fovMm: 240 }

describe.each(PHANTOMS)('automatic weights on the %s', (name) => {
  const shapes = phantom(name, N)
  const truth = trueImage(shapes, N, Infinity)
  const trajectories = {
    spiral: uniformSpiral({ ...design, interleaves: 12 }),
    'sparse radial': diameterRadial({ ...design, spokes: 32, order: 'golden-angle' }),
  }
  for (const [kind, trajectory] of Object.entries(trajectories)) {
    it.each([10, 25, 40])(`improve on gridding a ${kind} scan at %d dB`, async (snrDb) => {
      const scan = scanOf(trajectory, [N], [atSnr(objectKspace(shapes, trajectory.k), snrDb)])
      const gridded = nrmse(await imageOf(scan), truth)
      expect(nrmse(await imageOf(scan, { method: 'tv' }), truth)).toBeLessThan(0.85 * gridded)
      expect(nrmse(await imageOf(scan, { method: 'cg' }), truth)).toBeLessThan(1.02 * gridded)
    })
  }
})

describe('a spiral of four coils that is twice undersampled, at its centre too', () => {
  const trajectory = variableDensitySpiral({ ...design, interleaves: 8 }, () => 0.5)
  const head = trueImage(phantom('head', N), N, 0.45)
  const object = new Float32Array(2 * N * N).map((_, i) => (i % 2 ? 0 : head[i / 2]))
  const sensitivity = (coil: number, pixel: number) => {
    const [x, y] = [(pixel % N) / N - 0.5, Math.floor(pixel / N) / N - 0.5]
    const [cos, sin] = [Math.cos((coil * Math.PI) / 2), Math.sin((coil * Math.PI) / 2)]
    const size = Math.exp(-2 * ((x - 0.6 * cos) ** 2 + (y - 0.6 * sin) ** 2))
    const phase = coil + 3 * (x * sin - y * cos)
    return [size * Math.cos(phase), size * Math.sin(phase)]
  }
  const images = range(4).map((coil) =>
    multiply(Float32Array.from(range(N * N).flatMap((i) => sensitivity(coil, i))), object),
  )
  const truth = range(N * N).map((i) =>
    Math.hypot(...images.flatMap((m) => [m[2 * i], m[2 * i + 1]])),
  )
  const nufft = new Nufft(trajectory.k, [N, N], { kernel: designKernel({ tolerance: 1e-5 }, 2) })
  const coils = images.map((image, coil) => atSnr(nufft.forward(image), 50, coil))
  const scan = scanOf(trajectory, [N], coils)

  it('is unfolded by SENSE', async () => {
    expect(nrmse(await imageOf(scan), truth)).toBeGreaterThan(0.15)
    expect(nrmse(await imageOf(scan, { method: 'sense' }), truth)).toBeLessThan(0.06)
  })

  it.each(['cg', 'tv', 'sense'] as const)('gives %s no hold on the scale', async (method) => {
    const small = scanOf(
      trajectory,
      [N],
      coils.map((coil) => coil.map((value) => 3e-7 * value)),
    )
    const options = { method, iterations: 10 }
    const rescaled = (await imageOf(small, options)).map((value) => value / 3e-7)
    expect(nrmse(rescaled, await imageOf(scan, options))).toBeLessThan(1e-3)
  })

  it.each(['cg', 'tv', 'sense'] as const)('lets %s report and be cancelled', async (method) => {
    const shares: number[] = []
    const progress = (stage: string, share: number) => {
      if (stage === 'Iterating' || stage === 'SENSE') shares.push(share)
      if (shares.length === 5) throw new Cancelled()
    }
    const job = jobOf(scan, { method })
    const runner = inlineRunner({ ...job.runner, progress })
    await expect(reconstruct({ ...job, runner })).rejects.toThrow(Cancelled)
    expect(shares).toEqual([...new Set(shares)].toSorted((a, b) => a - b))
  })

  it.each(['cg', 'tv', 'sense'] as const)(
    'gives a black image of zeros with %s',
    async (method) => {
      const empty = scanOf(
        trajectory,
        [N],
        coils.map((coil) => coil.map(() => 0)),
      )
      expect(new Set(await imageOf(empty, { method, iterations: 3 }))).toEqual(new Set([0]))
    },
  )
})

it('unfolds an undersampled volume with SENSE', async () => {
  const size = 16
  const spokes = centreOutRadial({ matrix: size, fovMm: 240, spokes: 120, order: 'halton' })
  const placeOf = (i: number) => [i % size, (i >> 4) % size, i >> 8].map((n) => n / size - 0.5)
  const images = range(6).map((coil) =>
    new Float32Array(2 * size ** 3).map((_, i) => {
      const place = placeOf(i >> 1)
      const ball = 1 / (1 + Math.exp(40 * (Math.hypot(place[0] - 0.05, place[1], place[2]) - 0.3)))
      const towards = place[coil >> 1] * (coil % 2 ? 1 : -1)
      return ball * Math.exp(3 * towards) * (i % 2 ? Math.sin : Math.cos)(coil + 4 * towards)
    }),
  )
  const truth = await rootSumOfSquares(images)
  const nufft = new Nufft(spokes.k, [size, size, size], { kernel: designKernel({}, 3) })
  const scan = scanOf(
    spokes,
    [size, size, size],
    images.map((image) => nufft.forward(image)),
  )
  const gridded = nrmse(await imageOf(scan), truth)
  expect(nrmse(await imageOf(scan, { method: 'sense' }), truth)).toBeLessThan(0.5 * gridded)
})
