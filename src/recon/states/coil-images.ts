// A gated scan as one whose frames are the states of its breathing.
import type { CoilMaps } from '../../model/model.ts'
import { asComplex, type ComplexArray } from '../../numerics/complex.ts'
import { product, range } from '../../numerics/statistics.ts'
import type { Gating } from '../../scan/gating.ts'
import { groupsOf, type Group } from '../../scan/groups.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Runner } from '../../work/task.ts'
import { modelFinisher } from '../cartesian/coil-images.ts'
import { referenceEquations } from '../cartesian/reference.ts'
import { equationsOf } from '../equations.ts'
import { withFewCoils, type FewCoils } from '../few-coils.ts'
import type { CoilImages, Job } from '../job.ts'
import { coilMaps } from '../maps/coil-maps.ts'
import { givenMaps } from '../maps/map-array.ts'
import { seenBy } from '../solve.ts'
import { stateModels } from './models.ts'
import { withinReach } from './reach.ts'
import { solveStates } from './solve.ts'

/** Whole lines that a state lacks come only from the coils and the penalty, which takes longer. */
const USUAL_STEPS = { cartesian: 80, 'non-cartesian': 30 }

interface Solved extends Pick<FewCoils, 'unmix'> {
  states: ComplexArray[]
  maps: CoilMaps
}

/**
 * The same scan with each profile's state of breathing as its frame, so that every state gets an
 * image.
 */
export function withStatesAsFrames(scan: Scan, { stateOf, levels }: Gating): Scan {
  return {
    ...scan,
    frames: levels.length,
    profiles: { ...scan.profiles, frame: Int32Array.from(stateOf) },
  }
}

/** For the groups of `withStatesAsFrames`. All states of a slice and echo are solved when the first is asked for. */
export function gatedCoilImages(job: Job, gating: Gating): CoilImages {
  const { scan, plan } = job
  const pooled = groupsOf(
    withStatesAsFrames(scan, { stateOf: gating.stateOf.map(() => 0), levels: [0] }),
  )
  const held = new Map<Group, Solved>()
  async function* imagesOf(
    { frame, echo, slice }: Group,
    runner: Runner,
  ): AsyncGenerator<ComplexArray> {
    const group = pooled[echo * scan.slices + slice]
    if (!group.profiles.some((p) => plan.motion.weights[p] > 0))
      return yield* range(scan.coils).map(() => new Float32Array(2 * product(plan.matrix)))
    // Frame 0 does the work of all, so its progress spans theirs.
    const progress: Runner['progress'] = (stage, share) =>
      job.runner.progress(stage, (group.index + share) / pooled.length)
    const solved =
      held.get(group) ?? (await solve({ ...job, runner: { ...runner, progress } }, group, gating))
    if (frame < gating.levels.length - 1) held.set(group, solved)
    else held.delete(group)
    const finish =
      scan.kind === 'cartesian'
        ? modelFinisher({ ...job, scan }, group)
        : withinReach(scan, plan.matrix)
    for (const image of solved.unmix(solved.maps.map((own) => seenBy(own, solved.states[frame]))))
      yield finish(image)
  }
  return { of: (group, runner = job.runner) => imagesOf(group, runner) }
}

async function solve(job: Job, group: Group, { stateOf, levels }: Gating): Promise<Solved> {
  const { scan, plan, runner } = job
  const {
    equations: open,
    profiles,
    samplesOf,
  } = await equationsOf(scan, group.profiles, plan, runner)
  const coils = range(scan.coils)
  const { coils: samples, mix, unmix } = withFewCoils(coils.map(samplesOf), open.shape)
  const equations = { ...open, coils: samples, coilsMove: true }
  const mapsOf = (): CoilMaps => {
    if (job.maps)
      return mix(givenMaps(job.maps, scan, group.slice, open.shape, plan.matrix)).map((map) => [
        map,
      ])
    if (scan.coils === 1) return [[asComplex(new Float32Array(product(open.shape)).fill(1))]]
    const reference =
      scan.kind === 'cartesian' && scan.calibration && referenceEquations(scan, group, runner.files)
    const source = reference
      ? { ...reference.equations, coils: mix(coils.map(reference.samplesOf)) }
      : equations
    return coilMaps(source, () => runner.progress('Coil maps', 0))
  }
  const maps = mapsOf()
  job.onMaps?.(group, unmix(maps.map(([map]) => map)))
  const rows = levels.map((_, state) =>
    Uint32Array.from(profiles.keys()).filter((row) => stateOf[profiles[row]] === state),
  )
  const { iterations = USUAL_STEPS[scan.kind], lambda } = plan.solver
  const states = solveStates(
    stateModels(equations, rows, maps),
    open.shape,
    levels,
    { iterations, lambda },
    (share) => runner.progress('Solving the states', share),
  )
  return { states, maps, unmix }
}
