// Warns of flags that were given and had no bearing on the result.
import { NO_POSES } from '../../src/pipeline/fields/poses.ts'
import type { Result } from '../../src/pipeline/process.ts'
import { recipeSchema, type Recipe } from '../../src/pipeline/recipe.ts'
import { flagOf, settingsOf } from '../../src/pipeline/settings.ts'
import { warning, type Note } from '../../src/scan/notes.ts'
import { acquiredMatrix, type Scan } from '../../src/scan/scan.ts'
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
const TRACE = ['traceOffset', 'traceGain', 'traceColumn', 'traceDt', 'traceUnit', 'motionAxis']

/** A recipe's own values are not judged, since one recipe may serve scans of many kinds. */
export function idleFlagNotes(flags: Flags, outcome: Outcome): Note[] {
  const open = new Set(Object.keys(flags).filter((key) => flags[key] !== undefined))
  const notes = rulesFor(outcome).flatMap(([keys, isIdle, reason]) => {
    const idle = isIdle ? keys.filter((key) => open.delete(key)) : []
    const names = idle.map((key) =>
      flagOf(key).replace('--', flags[key] === false ? '--no-' : '--'),
    )
    return idle.length > 0
      ? [
          warning('idle-flags', `${names.join(' and ')} had no effect: ${reason}.`, {
            values: { flags: names.join(' ') },
          }),
        ]
      : []
  })
  const { scan, recipe } = outcome
  if (open.has('matrix') && (recipe.matrix?.[2] ?? 1) > 1 && acquiredMatrix(scan)[2] === 1)
    notes.push(
      warning(
        'idle-flags',
        `The Z of --matrix had no effect: ${scan.name} is not encoded along z.`,
      ),
    )
  return notes
}

function rulesFor({
  scan,
  recipe,
  correction,
  plan: { solver, coils, gridding },
}: Outcome): Rule[] {
  const { motion, combine, kernel } = recipe
  const isCartesian = scan.kind === 'cartesian'
  const registers = !isCartesian && (motion === 'rigid' || motion === 'auto')
  const solves = solver.method !== 'direct' || solver.fill === 'parallel'
  const iterates =
    !['direct', 'grappa'].includes(solver.method) || ['pocs', 'parallel'].includes(solver.fill)
  const masks = correction.method === 'mask' || motion === 'auto'
  return [
    [[...GRIDDING, 'trajUnit'], isCartesian, `${scan.name} is Cartesian`],
    [['beta'], kernel !== 'kaiser-bessel', 'only the Kaiser–Bessel kernel has a β'],
    [['edge'], gridding?.density !== 'voronoi', 'only Voronoi cells have a rim'],
    [TRACE, !recipe.trace, 'there is no --trace'],
    [MASK, !masks, 'nothing is masked without --motion mask'],
    [Object.keys(NO_POSES), !recipe.poses, 'there are no --poses'],
    [['maps'], coils.maps !== 'given', `--method ${solver.method} uses no maps`],
    [
      ['coilMount'],
      coils.maps === 'none' || correction.method === 'none',
      'no motion is undone under coil maps',
    ],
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
  ]
}
