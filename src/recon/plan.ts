// Settles every default of a reconstruction, once.
import { nufftShape } from '../numerics/nufft/nufft.ts'
import type { Gating } from '../scan/gating.ts'
import { groupsOf } from '../scan/groups.ts'
import { InputError } from '../scan/input-error.ts'
import { checkMatrix } from '../scan/limits.ts'
import { encodedPart, hasTurns, isAtRest, type Motion } from '../scan/motion.ts'
import { note, type Note } from '../scan/notes.ts'
import { change } from '../scan/remedy.ts'
import { acquiredMatrix, expandMatrix, type Scan, type Vec3 } from '../scan/scan.ts'
import type { Files } from '../scan/files.ts'
import { methodForLines } from './cartesian/default-method.ts'
import type { GriddingPlan, Plan } from './job.ts'
import { encodedMatrix, planGridding } from './non-cartesian/sampling.ts'
import type { Fill, GriddingOptions, Method, OutputOptions, SolverOptions } from './options.ts'

/** What is known by the time a reconstruction is planned. */
interface Givens {
  motion: Motion
  /** True if the motion should go into the forward model. */
  needsModel?: boolean
  hasMaps?: boolean
  gating?: Gating
  /** What the correction would fill with. */
  fill?: Fill
  /** What an earlier run picked for the lines that the scan skips. */
  usualMethod?: Method
  demodulation?: number
  coilWeights?: number[]
}

export type PlanOptions = SolverOptions & GriddingOptions & OutputOptions

/**
 * Settles the method, the coil maps, the gridding and the output's matrix from the scan, its motion
 * and the user's options. Motion that needs the forward model, gating and given maps default to
 * SENSE. Throws, with a remedy, if the choices cannot go together.
 */
export function planFor(
  scan: Scan,
  givens: Givens,
  options: PlanOptions,
  files: Files,
  notes: Note[] = [],
): Plan {
  const { motion, hasMaps, gating } = givens
  const { iterations, lambda, combine = 'rss', dixon, fill = givens.fill ?? 'zero' } = options
  const moves = !motion.states.every((pose) => isAtRest(encodedPart(scan, pose)))
  const needsModel =
    moves && (givens.needsModel || (scan.kind === 'cartesian' && hasTurns(scan, motion)))
  const asked = options.method ?? (hasMaps || needsModel || gating ? 'sense' : undefined)
  const methods = groupsOf(scan).map(
    (group) =>
      asked ??
      givens.usualMethod ??
      (scan.kind === 'cartesian' ? methodForLines(scan, group, files, notes) : 'direct'),
  )
  const method = methods.find((own) => own !== 'direct') ?? 'direct'
  const isSolved =
    method === 'sense' || ((method === 'cg' || method === 'tv') && (hasMaps || needsModel))
  const maps = !isSolved ? 'none' : hasMaps ? 'given' : scan.coils > 1 ? 'data' : 'none'
  const gridding =
    scan.kind === 'cartesian' ? undefined : planGridding(scan, givens, options, notes)
  const plan: Plan = {
    motion,
    gating,
    matrix: outputMatrix(scan, options, gridding),
    solver: { method, methods, iterations, lambda, fill },
    coils: {
      maps,
      // SENSE that was only picked for skipped lines leaves a shift to the samples.
      fixed: moves && maps !== 'none' && asked !== undefined && options.coilMount !== 'moving',
      combine,
      weights: givens.coilWeights,
    },
    gridding,
    dixon,
  }
  checkMatrix(scan.name, plan.matrix)
  checkPlan(scan, plan, moves)
  if (options.method === 'sense' && maps === 'none')
    notes.push(
      note('one-coil-sense', `${scan.name} has one coil, so SENSE is plain least squares.`),
    )
  return plan
}

function outputMatrix(scan: Scan, { matrix }: OutputOptions, gridding?: GriddingPlan): Vec3 {
  if (scan.kind === 'cartesian' || !gridding) return expandMatrix(matrix, acquiredMatrix(scan))
  const [x, y, z = 1] = nufftShape(encodedMatrix(scan), gridding.nufft)
  return [x, y, z]
}

function checkPlan(scan: Scan, plan: Plan, moves: boolean): void {
  const {
    solver: { method, fill },
    coils,
    gridding,
  } = plan
  const use = (other: Method): ReturnType<typeof change>[] => [
    change(`Use ${other}`, { method: other }),
  ]
  if (plan.dixon && coils.combine === 'none')
    throw new InputError(
      '--dixon combines the coils itself, so it cannot go with --combine none.',
      'Leave out one of the two.',
      [change('Combine the coils', { combine: 'rss' })],
    )
  if (plan.gating && method !== 'sense')
    throw new InputError(
      `--motion gate solves its states together by SENSE, so it cannot go with --method ${method}.`,
      'Leave out --method.',
      use('sense'),
    )
  if (plan.motion.fields && (method === 'direct' || method === 'grappa'))
    throw new InputError(
      `--method ${method} can only move the samples, and a warp of ${scan.name} needs the forward model.`,
      'Use --method sense, cg or tv.',
      use('sense'),
    )
  if (scan.kind === 'cartesian') {
    if (
      scan.coils === 1 &&
      (method === 'grappa' ||
        fill === 'parallel' ||
        (method === 'sense' && !moves && !plan.gating && coils.maps === 'none'))
    )
      throw new InputError(
        `${scan.name} has one coil, and parallel imaging needs several.`,
        'Use --fill pocs or --method tv.',
        [change('Use tv', { method: 'tv', fill: 'zero' })],
      )
    if (method === 'grappa' && hasTurns(scan, plan.motion))
      throw new InputError(
        `GRAPPA needs lines on a grid, and undoing a turn takes those of ${scan.name} off it.`,
        'Use --method sense.',
        use('sense'),
      )
    return
  }
  if (method === 'grappa')
    throw new InputError(
      `GRAPPA needs a Cartesian scan, and ${scan.name} is not one.`,
      'Use --method sense.',
      use('sense'),
    )
  if (fill !== 'zero')
    throw new InputError(
      `--fill ${fill} needs a Cartesian scan, and ${scan.name} is not one.`,
      'Use --method tv or --method sense to make up for missing shots.',
      [change('Use sense', { method: 'sense', fill: 'zero' })],
    )
  if (method !== 'direct' && gridding?.density === 'post')
    throw new InputError(
      `--method ${method} needs a weight for each sample, which --dcf post does not give.`,
      'Use --dcf voronoi or --dcf pipe.',
      [change('Use Voronoi cells', { dcf: 'voronoi' })],
    )
}
