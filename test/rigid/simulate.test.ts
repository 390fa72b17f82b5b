import { readFileSync, writeFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { nrmse } from '../../src/measure/errors.ts'
import { largestRadius, radiusOf, type Points } from '../../src/numerics/points.ts'
import { findMotion, prepared, processScan } from '../../src/pipeline/process.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { objectKspace, type Shape } from '../../src/simulate/objects/shapes.ts'
import { DEFAULT_LIMITS, peakDemand } from '../../src/simulate/trajectories/trajectory.ts'
import { REPORT, reportSpiral } from '../../src/simulate/vds/report-spiral.ts'
import type { Study } from '../../src/studies/study.ts'
import { vdsDesignStudy } from '../../src/studies/vds/design-study.ts'
import { vdsNoiseStudy } from '../../src/studies/vds/noise-study.ts'
import { collect } from '../../src/work/task.ts'
import { cliOutput } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { runner, SMALL, smallScan } from './scans.ts'

it.each(['ellipse', 'rectangle'] as const)(
  'the k-space of a turned %s is that of a fine sum',
  (kind) => {
    const shape: Shape = { kind, value: 2, width: 20, height: 8, x: 3, y: -5, turnDeg: 30 }
    const k: Points = { dimensions: 2, coordinates: Float64Array.of(0.04, 0.03) }
    const [cos, sin, step] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6), 0.05]
    let [re, im] = [0, 0]
    for (let y = -20; y < 20; y += step) {
      for (let x = -20; x < 20; x += step) {
        const u = (cos * (x - 3) + sin * (y + 5)) / 10
        const v = (cos * (y + 5) - sin * (x - 3)) / 4
        if ((kind === 'ellipse' ? Math.hypot(u, v) : Math.max(Math.abs(u), Math.abs(v))) > 1)
          continue
        re += 2 * step ** 2 * Math.cos(2 * Math.PI * (0.04 * x + 0.03 * y))
        im -= 2 * step ** 2 * Math.sin(2 * Math.PI * (0.04 * x + 0.03 * y))
      }
    }
    const [ownRe, ownIm] = objectKspace([shape], k)
    expect(Math.hypot(ownRe - re, ownIm - im) / Math.hypot(re, im)).toBeLessThan(0.005)
  },
)

it("the report's trajectory has its published sizes, and breaks its slew limit", () => {
  const trajectory = reportSpiral()
  expect([trajectory.arms, trajectory.samples]).toEqual([20, 4026])
  expect(radiusOf(trajectory.k, 1812)).toBeCloseTo(0.1, 9)
  expect(largestRadius(trajectory.k)).toBeCloseTo(0.5, 9)
  expect(peakDemand(trajectory, REPORT).slewTPerMPerS).toBeGreaterThan(
    1.5 * DEFAULT_LIMITS.slewTPerMPerS,
  )
})

describe('a simulated scan', () => {
  it.each([{ coils: 3 }, { offResonance: 150 }])(
    'with %j reconstructs to its true image',
    async (settings) => {
      const still = smallScan({ ...settings, motion: 'still', snr: 200 })
      const recipe = parseRecipe({ offResonance: settings.offResonance })
      const { image } = await processScan({ scan: still.scan, recipe, runner })
      // A spiral's field of view is a circle, and its aliasing fills the corners.
      const circle = image.values.map((_, i) => Number(Math.hypot((i % 96) - 48, i / 96 - 48) < 42))
      expect(nrmse(image.values, still.truth(), circle)).toBeLessThan(0.025)
    },
  )

  it('has its off-resonance found', async () => {
    const { scan } = smallScan({ offResonance: 150, motion: 'still', object: 'shapes' })
    const recipe = parseRecipe({ offResonance: 'auto' })
    const { correction } = await findMotion(prepared({ scan, recipe, runner }))
    expect(Math.abs(correction.demodulation! / scan.dwellS! - 150)).toBeLessThan(3)
  })

  it('follows a table of poses, and says what is wrong with a bad one', () => {
    const path = `${temporaryFolder()}/poses.csv`
    writeFileSync(path, 'dy_px,rotation_deg,dx_px\n0,0,0\n3,90,-2\n')
    expect(smallScan({ poses: path, interleaves: 2 }).poses[1]).toMatchObject({
      rotationRad: Math.PI / 2,
      xPx: -2,
      yPx: 3,
    })
    expect(() => smallScan({ poses: path })).toThrow('holds 2 poses')
    const other = `${temporaryFolder()}/other.csv`
    writeFileSync(other, 'a,b\n1,2\n3,4\n')
    expect(() => smallScan({ poses: other, interleaves: 2 })).toThrow('rotation_deg, dx_px, dy_px')
  })

  it('opens with no flags, and its motion is found again', async () => {
    const stem = `${temporaryFolder()}/scan`
    const flags = Object.entries(SMALL).flatMap(([key, value]) => [`--${key}`, String(value)])
    await commandOutput([
      'simulate',
      'vds',
      ...flags,
      '--motion',
      'periodic',
      '--coils',
      '2',
      '-o',
      stem,
    ])
    await cliOutput([
      'recon',
      `${stem}.npz`,
      '--motion',
      'rigid',
      '-o',
      `${stem}.npy`,
      '--motion-out',
      `${stem}.csv`,
    ])
    const [found, truth] = [`${stem}.csv`, `${stem}_motion.csv`].map((path) =>
      readFileSync(path, 'utf8')
        .trim()
        .split('\n')
        .slice(1)
        .flatMap((line) => line.split(',').map(Number)),
    )
    expect(found).toHaveLength(truth.length)
    expect(Math.max(...truth)).toBeGreaterThan(20)
    found.forEach((value, i) => expect(Math.abs(value - truth[i])).toBeLessThan(0.5))
  })
})

describe('the studies', () => {
  async function rowsOf(study: Study, settings: object) {
    const outputs = await collect(study.run(study.settings.parse(settings), runner))
    expect(outputs.some((output) => 'figure' in output)).toBe(true)
    const [{ columns, rows }] = outputs.flatMap((output) =>
      'table' in output ? [output.table] : [],
    )
    return rows.map((row) =>
      Object.fromEntries(columns.map(({ name }, i) => [name, Number(row[i])])),
    )
  }

  it('vds-noise finds that each registration beats no correction', async () => {
    const [still, uncorrected, ...corrected] = await rowsOf(vdsNoiseStudy, { snr: [30] })
    expect(corrected).toHaveLength(4)
    for (const { nrmse: error } of corrected) expect(error).toBeLessThan(uncorrected.nrmse / 2)
    expect(corrected[3].nrmse).toBeLessThan(still.nrmse)
  })

  it('vds-design finds that a wide centre registers better but blurs', async () => {
    const [narrow, wide] = await rowsOf(vdsDesignStudy, {
      ka: [3, 12],
      interleaves: [20],
      resolution: 2,
      offResonance: 40,
    })
    expect(wide.rotation_rms_deg).toBeLessThan(narrow.rotation_rms_deg)
    expect(wide.imse).toBeGreaterThan(narrow.imse)
  })
})
