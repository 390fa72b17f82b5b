import fc from 'fast-check'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { diskFiles } from '../../main/files.ts'
import { writeSimulation } from '../../main/simulations.ts'
import { readScan } from '../../src/formats/read-scan.ts'
import { nrmse } from '../../src/measure/errors.ts'
import { extent, indexOfLargest, mean, range } from '../../src/numerics/statistics.ts'
import { kspaceMap } from '../../src/playback/kspace-map.ts'
import { kspacePainter } from '../../src/playback/paint-kspace.ts'
import { combinedPlane, playersOf } from '../../src/playback/player.ts'
import { reportSampling } from '../../src/playback/sampling-report.ts'
import { planFor, type PlanOptions } from '../../src/recon/plan.ts'
import { reconstruct } from '../../src/recon/reconstruct.ts'
import { groupAt } from '../../src/scan/groups.ts'
import { planeOf } from '../../src/scan/image.ts'
import { AT_REST, noMotion, type Motion } from '../../src/scan/motion.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { PRESETS } from '../../src/simulate/presets.ts'
import { inlineRunner } from '../../src/work/task.ts'
import { temporaryFolder } from '../support/temporary.ts'

const files = diskFiles()
const runner = inlineRunner({ files, progress: () => undefined })
const FIRST = { frame: 0, echo: 0, slice: 0 }
afterAll(() => files.close())

async function simulated(name: string, settings: object): Promise<Scan> {
  const preset = PRESETS.find((candidate) => candidate.name === name)!
  const { paths } = await writeSimulation(preset, settings, join(temporaryFolder(), 'scan'), runner)
  return readScan(paths.scan, files)
}

function whole({ scan, options }: { scan: Scan; options: PlanOptions }, motion: Motion) {
  return reconstruct({ scan, plan: planFor(scan, { motion }, options, files), runner, notes: [] })
}

describe('playing a Cartesian volume', () => {
  let scan: Scan
  beforeAll(async () => {
    scan = await simulated('breath-hold', { matrix: [18, 15, 9], coils: 3 })
  })

  const share = fc.double({ min: 0, max: 1, noNaN: true })
  const moment = fc.record({
    played: share,
    maskFrom: share,
    weight: fc.constantFrom(0, 0.4),
    axis: fc.nat(2),
    shiftMm: fc.constantFrom(0, 0, 31),
    turnRad: fc.constantFrom(0, 0, 0, 0.1),
    echo: fc.constantFrom(0, 0, 0, 1),
    slice: fc.constantFrom(3, 3, 3, 0, 6),
  })

  it.each([[undefined], [[25, 20, 12]], [[12, 10, 7]]])(
    'equals the whole reconstruction after any steps and edits, with matrix %j',
    async (matrix) => {
      const { count } = scan.profiles
      const stage = { scan, options: { matrix, method: 'direct' as const }, runner }
      const peak = extent((await whole(stage, noMotion(count))).values)[1]
      const check = fc.asyncProperty(
        fc.array(moment, { minLength: 4, maxLength: 8 }),
        async (moments) => {
          const player = playersOf(stage)()
          for (const { played, maskFrom, weight, axis, shiftMm, turnRad, echo, slice } of moments) {
            const [taken, from] = [played, maskFrom].map((part) => Math.round(part * count))
            const motion = noMotion(count)
            motion.weights.fill(weight, from, from + 30)
            motion.stateOf.fill(1, from)
            motion.states.push({
              ...AT_REST,
              shiftMm: AT_REST.shiftMm.with(axis, shiftMm),
              turnsRad: AT_REST.turnsRad.with(axis, turnRad),
            })
            const index = { frame: 0, echo, slice }
            const shown = await combinedPlane(await player({ motion, index, taken }))
            const soFar = { ...motion, weights: motion.weights.slice().fill(0, taken) }
            const plane = planeOf(await whole(stage, soFar), index)
            const errors = shown.values.map((value, i) => Math.abs(value - plane.values[i]))
            expect(extent(errors)[1]).toBeLessThan(1e-5 * peak)
          }
        },
      )
      await fc.assert(check, { numRuns: 12, seed: 1 })
    },
  )

  it('fills ky–kz in the order taken, and marks what is dropped', () => {
    const map = kspaceMap(scan, FIRST, files)
    expect([map.width, map.height, ...map.axes]).toEqual([15, 9, 'ky', 'kz'])
    const centre = indexOfLargest(map.values)
    const profile = map.profiles[centre]
    expect([scan.profiles.ky[profile], scan.profiles.kz[profile]]).toEqual([0, 0])

    const { weights } = noMotion(scan.profiles.count)
    const colour = (taken: number) => [
      ...kspacePainter(map)(weights, taken).subarray(4 * centre, 4 * centre + 3),
    ]
    expect(Math.max(...colour(profile))).toBeLessThan(40)
    expect(colour(weights.length)).toEqual([255, 255, 255])
    weights[profile] = 0
    const [red, , blue] = colour(weights.length)
    expect(red).toBeGreaterThan(2 * blue)
  })
})

describe('playing a spiral', () => {
  let scan: Scan
  beforeAll(async () => {
    scan = await simulated('vds', { matrix: 48, interleaves: 6, coils: 2, motion: 'still' })
  })

  it('draws shots that are too close to tell apart without gaps between them', async () => {
    const dense = await simulated('vds', { matrix: 360, coils: 1, motion: 'still' })
    const { width, profiles } = kspaceMap(dense, FIRST, files)
    const radius = (i: number) => Math.hypot((i % width) / width - 0.5, i / width ** 2 - 0.5)
    const middle = profiles.filter((_, i) => radius(i) > 0.2 && radius(i) < 0.4)
    expect(mean(middle.map((profile) => Number(profile < 0)))).toBeLessThan(0.01)
  })

  it('adds each shot to the last, from nothing to the whole reconstruction', async () => {
    const motion = noMotion(6)
    motion.states.push({ ...AT_REST, turnsRad: [0, 0, 0.1] }, { ...AT_REST, shiftMm: [9, 0, 0] })
    motion.stateOf.set([1, 2], 2)
    const player = playersOf({ scan, options: {}, runner })()
    const finished = await whole({ scan, options: {} }, motion)
    const errors: number[] = []
    for (const taken of range(7))
      errors.push(
        nrmse(
          (await combinedPlane(await player({ motion, index: FIRST, taken }))).values,
          finished.values,
        ),
      )
    expect(errors[0]).toBe(1)
    expect(errors).toEqual(errors.toSorted((a, b) => b - a))
    expect(errors[6]).toBeLessThan(1e-5)
  })

  it('has a point-spread function that peaks at the centre, and that a dropped shot makes worse', async () => {
    const motion = noMotion(6)
    const spread = async () =>
      (await reportSampling({ scan, options: {}, runner }, groupAt(scan, FIRST).profiles, motion))
        .pointSpread
    const withinField = ({ values }: { values: Float32Array }) =>
      values.reduce(
        (total, value, i) => total + (Math.hypot((i % 96) - 48, i / 96 - 48) < 40 ? value : 0),
        0,
      )
    const complete = await spread()
    expect(indexOfLargest(complete.values)).toBe(48 * 96 + 48)
    motion.weights[1] = 0
    expect(withinField(await spread())).toBeGreaterThan(1.5 * withinField(complete))
  })
})
