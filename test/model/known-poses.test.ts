import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import {
  attachPoses,
  compare,
  reconstruct,
  scanFromArrays,
  simulate,
  type Result,
} from '../../main/index.ts'
import { range } from '../../src/numerics/statistics.ts'
import { valuesIn } from '../faults/point-scan.ts'
import {
  blobs,
  complexOf,
  gridPoints,
  HEIGHT,
  MATRIX,
  pixelsOf,
  smoothPhase,
  WIDTH,
} from '../methods/truths.ts'
import { directForward, relativeError } from '../numerics/direct-sums.ts'
import { runCli } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { lacks, pythonPath } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { BRAINS } from './brains.ts'

const cwd = temporaryFolder()
const at = (name: string) => join(cwd, name)
const RUN = { threads: 1 }

/** The corrected image's error over the uncorrected one's, within the body. */
function shareOf([before, after]: Result[], values: Float32Array, mask: ArrayLike<number>): number {
  const errorOf = (image: Result) => compare(image, { values, shape: image.shape }, { mask }).nrmse
  return errorOf(after) / errorOf(before)
}

describe('known poses leave at most a fifth of the error, with maps from the moved data', () => {
  test.each([
    ['a slice', { matrix: [128], rotation: 4, shift: (3 * 240) / 128 }],
    ['a volume of unequal voxels', { matrix: [36, 28, 20], rotation: 4, shift: 8 }],
  ])('in %s', async (_, settings) => {
    const { scan, truth, recipe } = await simulate(
      'head',
      { coils: 8, shots: 8, snr: 50, ...settings },
      RUN,
    )
    const images = [await reconstruct(scan, {}, RUN), await reconstruct(scan, recipe, RUN)]
    const brightest = truth.values.reduce((a, b) => Math.max(a, b))
    const body = truth.values.map((value) => Number(value > 0.1 * brightest))
    expect(shareOf(images, truth.values, body)).toBeLessThan(0.2)
  })

  test.for(BRAINS)(
    'in a $name brain that NumPy moved',
    async ({ source, seeds, needs }, { skip }) => {
      skip(lacks(...needs))
      const script = join(import.meta.dirname, 'moved_brain.py')
      const still = { order: 'interleaved', shotLength: 14 }
      const shares = []
      for (const seed of seeds) {
        await runTool(pythonPath()!, [script, source, cwd, seed])
        const { recipe } = await attachPoses(still, at('brain_poses.csv'))
        const images = [
          await reconstruct(at('brain.npy'), still, RUN),
          await reconstruct(at('brain.npy'), recipe, RUN),
        ]
        // NumPy's transform was unitary, and Stillscan's inverse divides by the number of pixels.
        const truth = valuesIn(at('brain_truth.npy')).map((value) => value / 112)
        shares.push(shareOf(images, truth, valuesIn(at('brain_body.npy'))))
      }
      expect(Math.max(...shares)).toBeLessThan(0.2)
    },
  )
})

test('repeats of a line in different poses are separate equations', async () => {
  const turnsRad = [0, 0.3]
  const object = complexOf(blobs, smoothPhase)
  const repeats = turnsRad.map((turnRad) =>
    directForward(
      gridPoints(() => turnRad),
      MATRIX,
      object,
    ),
  )
  const once = scanFromArrays({
    samples: repeats.flatMap((samples) => [...samples]),
    shape: [2 * HEIGHT, WIDTH],
    axes: ['y', 'x'],
  })
  const ky = Int32Array.from(range(2 * HEIGHT), (row) => (row % HEIGHT) - HEIGHT / 2)
  const lines = {
    first: -HEIGHT / 2,
    count: HEIGHT,
    period: HEIGHT,
    pixels: HEIGHT,
    oversampling: 1,
  }
  if (once.kind !== 'cartesian') expect.unreachable()
  const scan = {
    ...once,
    profiles: { ...once.profiles, ky },
    axes: once.axes.with(1, lines) as typeof once.axes,
  }
  const motion = {
    stateOf: range(2 * HEIGHT).map((row) => Math.floor(row / HEIGHT)),
    states: turnsRad.map((turnRad) => ({ turnsRad: [0, 0, turnRad] as [number, number, number] })),
  }
  const errorOf = async (options: object) =>
    relativeError((await reconstruct(scan, options, RUN)).values, pixelsOf(blobs))
  expect(await errorOf({})).toBeGreaterThan(0.2)
  expect(await errorOf({ motion })).toBeLessThan(0.02)
})

test('--maps uses the maps that it is given, and --maps-out writes those that were used', async () => {
  await commandOutput('simulate head --matrix 48 --coils 4 --shots 4 -o head'.split(' '), { cwd })
  const posed = 'recon head.h5 --poses head_poses.csv --threads 1'
  await commandOutput(`${posed} --maps-out found.npy -o found-image.npy`.split(' '), { cwd })
  const { recipe } = await attachPoses({}, at('head_poses.csv'))
  const under = async (maps: string) =>
    (await reconstruct(at('head.h5'), { ...recipe, maps: at(maps) }, RUN)).values
  const [found, truth] = ['found-image.npy', 'head_truth.npy'].map((name) => valuesIn(at(name)))
  expect(valuesIn(at('found.npy'))).toHaveLength(2 * 4 * 48 * 48)
  expect(relativeError(await under('found.npy'), found)).toBeLessThan(0.01)
  expect(relativeError(await under('head_maps.npy'), truth)).toBeLessThan(
    relativeError(found, truth),
  )
  const wrong = await runCli(`${posed} --maps head_truth.npy -o no.npy`.split(' '), { cwd })
  expect(wrong).toMatchObject({ status: 1, stderr: expect.stringMatching(/head_truth.npy.*coil/s) })
})
