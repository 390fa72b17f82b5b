// In a slice that is taken line by line, a jolt far from the centre of k-space is out of a Newton step's
// reach. The lines before it predict the next few, and every pose is tried against those.
import { linesOfRows, evenStarts, valuesOfRows, type Equations } from '../../model/equations.ts'
import type { JointFit } from '../../model/joint-fit.ts'
import { mover } from '../../model/move.ts'
import { followedBy } from '../../model/poses.ts'
import { addConjugateProduct, dot, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { centred } from '../../numerics/fft/line-plan.ts'
import { range } from '../../numerics/statistics.ts'
import { AT_REST, type Pose } from '../../scan/motion.ts'

/**
 * How many lines are matched. Chosen few, as the coils and the image's prior predict no further.
 */
const LINES = 5
/**
 * The largest jolt that is sought: a turn of 9°, and a share of the field of view. Chosen to bound
 * the time.
 */
const REACH = { turnRad: 0.16, shift: 0.06 }
/**
 * The steps of the search, in pixels of the level: at its rim for a turn, and along x and y for a
 * shift. Chosen to land within reach of a Newton step.
 */
const TRIED_EVERY_PX = { turn: 0.5, shift: 0.125 }

export interface Jolt {
  /** The first of the runs that lies in the new pose. */
  run: number
  pose: Pose
  /** The wavelength along y of the lines that were matched. */
  periodMm: number
}

/**
 * Tries every turn and shift within reach for a sudden jump, and every line at which it may have
 * come. The best lowers ‖y − model‖² most, and so has the largest Σ 2·Re⟨model, y⟩ − ‖model‖² over
 * the lines.
 *
 * `runs` lead outwards from the last run that is trusted, whose pose is `before`. `fit` has not
 * seen them.
 */
export function bestJolt(
  fit: JointFit,
  image: Equations,
  runs: readonly number[],
  before: Pose,
): Jolt | undefined {
  const { shape, voxelMm, stateOf } = image
  const rows = Uint32Array.from(
    runs.flatMap((run) => range(stateOf.length).filter((row) => stateOf[row] === run)),
  ).slice(0, LINES)
  if (rows.length < 2) return undefined
  const lines = onlyRows(image, rows, before)
  const { space, measured, samplesAfter } = fit.linearise(lines, { damping: 1 })
  const move = mover(space, shape, voxelMm)
  const shifts = centred(2 * Math.ceil((REACH.shift * shape[0]) / TRIED_EVERY_PX.shift) + 1)
  const alongX = new Fourier([
    { from: centred(shape[0]), to: shifts, period: shape[0] / TRIED_EVERY_PX.shift, sign: 1 },
    rows.length,
  ])
  const { ky } = linesOfRows(image.positions, rows)
  const stepRad = TRIED_EVERY_PX.turn / (shape[0] / 2)
  const turns = Math.ceil(REACH.turnRad / stepRad)

  const gainsAt = (turnRad: number): ((line: number, x: number, y: number) => number) => {
    const model = samplesAfter(move({ ...AT_REST, turnsRad: [0, 0, turnRad] }))
    const { products, powers } = overCoils(model, measured, rows.length, shape[0])
    const sums = alongX.apply(products).slice()
    return (line, x, y) => {
      const at = 2 * (line * shifts.count + x - shifts.first)
      const phaseRad = (2 * Math.PI * ky[line] * y * TRIED_EVERY_PX.shift) / shape[1]
      return 2 * (sums[at] * Math.cos(phaseRad) - sums[at + 1] * Math.sin(phaseRad)) - powers[line]
    }
  }
  const unmoved = gainsAt(0)
  const staying = range(rows.length).map((line) => unmoved(line, 0, 0))
  let [best, jolt]: [number, Jolt?] = [0]
  for (let turn = -turns; turn <= turns; turn++) {
    const gainOf = gainsAt(turn * stepRad)
    for (let x = shifts.first; x < -shifts.first; x++)
      for (let y = shifts.first; y < -shifts.first; y++)
        for (let line = rows.length - 1, gain = 0; line >= 0; line--) {
          gain += gainOf(line, x, y) - staying[line]
          if (gain <= best || line === rows.length - 1) continue
          const shiftMm = [x, y, 0].map(
            (steps, axis) => steps * TRIED_EVERY_PX.shift * voxelMm[axis],
          ) as Pose['shiftMm']
          best = gain
          jolt = {
            run: stateOf[rows[line]],
            periodMm: (shape[1] * voxelMm[1]) / Math.max(1, Math.abs(ky[line])),
            pose: followedBy(before, { turnsRad: [0, 0, turn * stepRad], shiftMm, phaseRad: 0 }),
          }
        }
  }
  return jolt
}

function onlyRows(image: Equations, rows: Uint32Array, pose: Pose): Equations {
  return {
    ...image,
    positions: { kind: 'lines', ...linesOfRows(image.positions, rows) },
    starts: evenStarts(rows.length, image.shape[0]),
    weights: valuesOfRows(image.weights, 1, image.starts, rows),
    coils: image.coils.map((coil) => valuesOfRows(coil, 2, image.starts, rows)),
    stateOf: new Uint32Array(rows.length),
    states: [pose],
    coilsMove: false,
  }
}

/** Σ y·conj(model) at each sample, and Σ |model|² in each line. Both come as [coil, line, kx]. */
function overCoils(
  model: ComplexArray,
  measured: ComplexArray,
  lines: number,
  width: number,
): { products: ComplexArray; powers: number[] } {
  const products = new Float32Array(2 * lines * width)
  const powers = range(lines).fill(0)
  for (let at = 0; at < model.length; at += products.length) {
    const own = model.subarray(at, at + products.length)
    addConjugateProduct(products, measured.subarray(at, at + products.length), own)
    for (const line of range(lines)) {
      const values = own.subarray(2 * line * width, 2 * (line + 1) * width)
      powers[line] += dot(values, values)
    }
  }
  return { products, powers }
}
