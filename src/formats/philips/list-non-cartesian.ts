// A spiral or radial .list holds no trajectory. A .sin of the same scan has it, or else the user.
import { extensionOf, fileName, partnersOf, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import { AmbiguousInput } from '../ambiguous-input.ts'
import type { PhilipsAxes } from './encoding.ts'
import { openLabExport } from './lab-export.ts'
import { scanOnSinTrajectory, sinArmCounts } from './non-cartesian.ts'
import { checkArms, type ArmCounts, type Opening, type PhilipsExport } from './philips-scan.ts'
import { evenRadii } from './radial.ts'
import { sinFacts } from './sin-facts.ts'
import { parseSin, type SinText } from './sin-text.ts'
import { scanOnDesign } from './trajectory-design.ts'

export async function nonCartesianListScan(
  source: PhilipsExport,
  [x, y, z]: PhilipsAxes,
  opening: Opening,
): Promise<Scan> {
  const { files, options } = opening
  const { name, path, notes } = source
  const [{ mix }] = source.readouts
  const [samples, kyCount, kzCount] = [x, y, z].map(({ kFirst, kLast }) => kLast - kFirst + 1)
  const counts = { samples, kyFirst: y.kFirst, kyCount, kzFirst: z.kFirst, kzCount }
  checkArms(name, counts)
  const found = findSin(path, mix, counts, files)
  if (found) {
    const { sin } = found
    notes.push(
      note(
        'companion-file',
        `${name} holds no trajectory. ${sin.name} lies beside it and describes the same readouts, so it gives the trajectory, the timing and the geometry.`,
        { values: { role: 'traj', file: sin.name } },
      ),
    )
    return scanOnSinTrajectory(
      { ...source, facts: sinFacts(sin, mix, source.readouts) },
      { sin, mix, lab: () => openLabExport(found.path, '.sin', files) },
      opening,
    )
  }
  const isSpherical = z.bins > 1 && z.kFirst === 0
  if (options.traj === undefined) {
    const orders = ['radial', isSpherical ? 'halton' : 'golden-angle']
    throw new AmbiguousInput(
      `${name} is a spiral or radial scan (its ky_range starts at 0), and a .list holds no trajectory.`,
      `Put the scan's .sin beside it (for a spiral also its .lab and .raw), or pass --traj FILE, ${orders.map((order) => `--traj ${order}`).join(' or ')}.`,
      orders.map((traj) => ({ label: `Spokes in ${traj} order`, options: { traj } })),
      ['traj'],
    )
  }
  const centreOut = x.kFirst === 0
  const size = centreOut
    ? x.imageBins
    : Math.min(
        x.imageBins,
        Math.round((Math.max(samples, -2 * x.kFirst, 2 * x.kLast + 1) * x.imageBins) / x.bins),
      )
  const radii = (): number[] => {
    if (centreOut)
      notes.push(
        note(
          'ramp-unknown',
          `Without the .sin of ${name}, its samples are taken to be evenly spaced, though the first lie on the gradient's ramp.`,
        ),
      )
    return evenRadii(samples, centreOut, x.kFirst)
  }
  return scanOnDesign(source, { counts, size, z, isSpherical, centreOut, radii }, opening)
}

/** The .sin with the same name or, since the two exports are named apart, the only one that fits. */
function findSin(
  path: string,
  mix: number,
  counts: ArmCounts,
  files: Files,
): { path: string; sin: SinText } | undefined {
  const namesakes = partnersOf(files, path, ['.sin'])
  const paths =
    namesakes.length > 0
      ? namesakes.slice(0, 1)
      : files
          .siblings(path)
          .filter((other) => extensionOf(other) === '.sin' && !fileName(other).startsWith('.'))
  const fitting = paths.flatMap((other) => {
    try {
      const sin = parseSin(files.open(other))
      return JSON.stringify(sinArmCounts(sin, mix)) === JSON.stringify(counts)
        ? [{ path: other, sin }]
        : []
    } catch (error) {
      if (error instanceof InputError) return []
      throw error
    }
  })
  return fitting.length === 1 ? fitting[0] : undefined
}
