// Warns of flags that were given and had no bearing on the result.
import { NO_POSES } from '../../src/pipeline/fields/poses.ts'
import type { Result } from '../../src/pipeline/process.ts'
import { recipeSchema, type Recipe } from '../../src/pipeline/recipe.ts'
import { flagOf, settingsOf } from '../../src/pipeline/settings.ts'
import { warning, type Note } from '../../src/scan/notes.ts'
import { acquiredMatrix, type Scan } from '../../src/scan/scan.ts'
import type { ReconstructionJob, Workbench } from '../workbench.ts'
import { withWorkbench, type SessionFlags } from './session.ts'
import type { Flags } from './setting-flags.ts'

interface Outcome extends Pick<Result, 'correction' | 'plan'> {
  scan: Scan
  recipe: Recipe
}

/** Keys of flags, whether they are idle, and the reason. A flag takes the first that holds. */
type Rule = [keys: string[], isIdle: boolean, reason: string]

const GRIDDING = settingsOf(recipeSchema)
  .filter(({ group }) => group === 'Gridding')
  .map(({ key }) => key)
const MASK = ['maskThreshold', 'maskMargin', 'maskSmooth', 'maskIntervals']
const TRACE = [
  'traceOffset',
  'traceGain',
  'traceGainUnit',
  'traceColumn',
  'traceDt',
  'traceUnit',
  'motionAxis',
]

/** Stands for the third size of --matrix, among the keys of flags. */
const MATRIX_Z = 'matrixZ'

/** A recipe's own values are not judged, since one recipe may serve scans of many kinds. */
export function idleFlagNotes(flags: Flags, outcome: Outcome): Note[] {
  const idle = new IdleFlags(flags)
  idle.add(outcome)
  return idle.notes()
}

/** Runs `work`, and warns of the flags that had no effect on any image that it made. */
export async function withIdleFlags<Output>(
  flags: Flags & SessionFlags,
  work: (workbench: Workbench, job: ReconstructionJob) => Promise<Output>,
): Promise<[Output, Note[]]> {
  const idle = new IdleFlags(flags)
  // A figure's panels may change the recipe, and so need a flag that the scan's own result does not.
  const output = await withWorkbench(flags, (workbench, job) =>
    work(workbench, { ...job, onResult: (result) => idle.add(result) }),
  )
  return [output, idle.notes()]
}

/** The flags that had no effect on any of several results. */
export class IdleFlags {
  private readonly flags: Flags
  private readonly isBatch: boolean
  /** Of each flag that has been idle so far. Absent before the first result. */
  private reasons?: Map<string, Set<string>>

  constructor(flags: Flags, { isBatch = false } = {}) {
    this.flags = flags
    this.isBatch = isBatch
  }

  add(outcome: Outcome): void {
    const found = new Map<string, Set<string>>()
    const name = this.isBatch ? 'each' : outcome.scan.name
    for (const [keys, isIdle, reason] of rulesFor(outcome, name))
      for (const key of keys) {
        const isGiven = this.flags[key === MATRIX_Z ? 'matrix' : key] !== undefined
        if (isIdle && isGiven && !found.has(key)) found.set(key, new Set([reason]))
      }
    this.reasons ??= found
    for (const [key, earlier] of this.reasons) {
      if (!found.has(key)) this.reasons.delete(key)
      else if (this.isBatch) found.get(key)?.forEach((reason) => earlier.add(reason))
    }
  }

  notes(): Note[] {
    const byReason = Map.groupBy(this.reasons ?? [], ([, own]) => [...own].join(', or '))
    return Array.from(byReason, ([reason, entries]) => {
      const names = entries.map(([key]) =>
        key === MATRIX_Z
          ? '--matrix'
          : flagOf(key).replace('--', this.flags[key] === false ? '--no-' : '--'),
      )
      const subject = (entries[0][0] === MATRIX_Z ? 'The Z of ' : '') + names.join(' and ')
      const text = `${subject} had no effect${this.isBatch ? ' on any scan' : ''}: ${reason}.`
      return warning('idle-flags', text, { values: { flags: names.join(' ') } })
    })
  }
}

function rulesFor(
  { scan, recipe, correction, plan: { solver, coils, gridding } }: Outcome,
  name: string,
): Rule[] {
  const { motion, combine, kernel } = recipe
  const isCartesian = scan.kind === 'cartesian'
  const registers = motion === 'rigid' || motion === 'auto'
  const solves = solver.method !== 'direct' || solver.fill === 'parallel'
  const iterates =
    !['direct', 'grappa'].includes(solver.method) || ['pocs', 'parallel'].includes(solver.fill)
  const masks = correction.method === 'mask' || motion === 'auto'
  return [
    [[...GRIDDING, 'trajUnit'], isCartesian, `${name} is Cartesian`],
    [['beta'], kernel !== 'kaiser-bessel', 'only the Kaiser–Bessel kernel has a β'],
    [['edge'], gridding?.density !== 'voronoi', 'only Voronoi cells have a rim'],
    [TRACE, !recipe.trace, 'there is no --trace'],
    [['states'], motion !== 'gate', 'there are no states without --motion gate'],
    [MASK, !masks, 'nothing is masked without --motion mask'],
    [Object.keys(NO_POSES), !recipe.poses, 'there are no --poses'],
    [['maps'], coils.maps !== 'given', `--method ${solver.method} uses no maps`],
    [
      ['coilMount'],
      coils.maps === 'none' || correction.method === 'none',
      'no motion is undone under coil maps',
    ],
    [['registration'], isCartesian, `${name} is Cartesian`],
    [['registration'], !registers, 'no shots are registered without --motion rigid'],
    [
      ['referenceShot'],
      !registers && !recipe.poses,
      'no shots are registered without --motion rigid',
    ],
    [['referenceShot'], recipe.static !== undefined, 'the --static scan is the reference'],
    [
      ['static'],
      !registers && combine !== 'error-weighted',
      'it serves --motion rigid and --combine error-weighted',
    ],
    [['iterations'], !iterates, 'nothing iterates without --method cg, tv or sense'],
    [['lambda'], !solves, 'the direct method has no regularisation'],
    [
      [MATRIX_Z],
      (recipe.matrix?.[2] ?? 1) > 1 && acquiredMatrix(scan)[2] === 1,
      `${name} is not encoded along z`,
    ],
  ]
}
