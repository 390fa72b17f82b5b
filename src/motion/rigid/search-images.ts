// What the search sees of a stack: the centre of k-space of its brightest images, under a few coils.
import { keptSamples } from '../../model/coarse.ts'
import type { Equations } from '../../model/equations.ts'
import { dot } from '../../numerics/complex.ts'
import { range, sum } from '../../numerics/statistics.ts'
import { equationsOf } from '../../recon/equations.ts'
import { withFewCoils } from '../../recon/few-coils.ts'
import { planGridding } from '../../recon/non-cartesian/sampling.ts'
import type { Files } from '../../scan/files.ts'
import type { Group } from '../../scan/groups.ts'
import { AT_REST, noMotion } from '../../scan/motion.ts'
import { sampleReader } from '../../scan/samples.ts'
import { acquiredMatrix, type Scan } from '../../scan/scan.ts'
import { withoutReports } from '../../work/task.ts'
import type { Hints } from '../estimate.ts'
import { undoRests, type FirstGuess } from './first-guess.ts'
import { finestCycles, levelOf } from './levels.ts'
import { rimOf, rimVariance } from './noise.ts'
import type { Stack } from './stacks.ts'

/**
 * Virtual coils. Chosen: beyond these, an array's further components hold a few percent of its
 * signal.
 */
const COILS = 6
/** The most slices from which shared poses are found. Chosen few, as each costs as much again. */
const MOST_IMAGES = 3

/** Each row's state is its run. */
export interface SearchImage extends Equations {
  /** Of the noise in one sample. */
  variance: number
}

/**
 * Reads what the search needs of a stack: the centre of k-space of its brightest images, compressed
 * to a few virtual coils, and the variance of their noise, from the rim.
 */
export async function searchImages(
  scan: Scan,
  stack: Stack,
  start: FirstGuess,
  hints: Pick<Hints, 'runner' | 'demodulation'>,
): Promise<SearchImage[]> {
  const runner = withoutReports(hints.runner)
  const cycles = finestCycles(acquiredMatrix(scan))
  const motion = noMotion(scan.profiles.count)
  const gridding =
    scan.kind === 'cartesian'
      ? undefined
      : planGridding(scan, { motion, demodulation: hints.demodulation })
  const runOf = new Uint32Array(scan.profiles.count)
  stack.runs.forEach((run, n) => run.forEach((p) => (runOf[p] = n)))
  const images: SearchImage[] = []
  for (const image of brightest(scan, stack, runner.files)) {
    const { equations, profiles, samplesOf } = await equationsOf(
      scan,
      near(scan, image, cycles),
      { motion, gridding },
      runner,
    )
    const states = stack.runs.map(() => AT_REST)
    const whole = { ...equations, coils: [], states, stateOf: profiles.map((p) => runOf[p]) }
    const [level, rim] = [levelOf(whole, cycles, true), rimOf(whole)]
    const read = range(scan.coils).map((coil) => {
      runner.progress('', 0)
      const samples = samplesOf(coil)
      return { centre: keptSamples(samples, level.kept), rim: keptSamples(samples, rim) }
    })
    const { coils, mix } = withFewCoils(
      read.map(({ centre }) => centre),
      level.shape,
      COILS,
    )
    undoRests(
      { ...level, coils },
      level.rows.map((row) => profiles[row]),
      start,
    )
    images.push({ ...level, coils, variance: rimVariance(mix(read.map((own) => own.rim))) })
  }
  return images
}

/** Spares reading the lines that no level uses. */
function near(scan: Scan, { profiles }: Group, cycles: number): Uint32Array {
  if (scan.kind !== 'cartesian') return profiles
  const { ky, kz } = scan.profiles
  return profiles.filter((p) => Math.hypot(ky[p], kz[p]) <= 2 * cycles)
}

function brightest(scan: Scan, { images }: Stack, files: Files): Group[] {
  const candidates = images.filter(({ echo }) => echo === images[0].echo)
  const count = acquiredMatrix(scan)[2] > 1 ? 1 : MOST_IMAGES
  if (candidates.length <= count) return candidates
  const read = sampleReader(scan, files)
  const row = new Float32Array(2 * scan.samples)
  const powerOf = (p: number): number =>
    sum(range(scan.coils).map((coil) => (read(p, coil, row), dot(row, row))))
  const powers = new Map(
    candidates.map((image) => [image, sum(Array.from(near(scan, image, 2), powerOf))]),
  )
  return candidates.sort((a, b) => (powers.get(b) ?? 0) - (powers.get(a) ?? 0)).slice(0, count)
}
