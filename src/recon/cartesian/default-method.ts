import type { Files } from '../../scan/files.ts'
import type { Group } from '../../scan/groups.ts'
import { note, warning, type Note } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import type { Method } from '../options.ts'
import { isIrregular } from '../parallel/grappa-patterns.ts'
import { hasCalibration } from './planes.ts'
import { patternOf, referenceFor } from './reference.ts'
import { skipsLines } from './skipped-lines.ts'

/**
 * The default method for one Cartesian image, with a note that says why. It is the FFT unless lines
 * were skipped. Then it is GRAPPA for a regular pattern and SENSE for an irregular one, provided
 * that there are coils and lines to calibrate on.
 */
export function methodForLines(
  scan: CartesianScan,
  group: Group,
  files: Files,
  notes: Note[],
): Method {
  const pattern = patternOf(scan, group.profiles, files)
  if (!skipsLines(pattern.weights, pattern.size)) return 'direct'
  const reference = scan.coils > 1 ? referenceFor(scan, group, files) : undefined
  if (reference?.source === 'frames')
    notes.push(
      note(
        'frames-calibrate',
        `The frames of ${scan.name} take turns over the lines, so parallel imaging is calibrated on them merged.`,
      ),
    )
  if (reference || (scan.coils > 1 && hasCalibration(pattern))) {
    const isRandom = isIrregular(Uint8Array.from(pattern.weights, Math.sign), pattern.size)
    const method = isRandom ? 'sense' : 'grappa'
    const cause = isRandom ? 'in no regular pattern, so SENSE' : 'for parallel imaging, so GRAPPA'
    notes.push(
      note(
        'lines-filled',
        `${scan.name} skips lines ${cause} fills them. --method overrides this.`,
        { values: { method } },
      ),
    )
    return method
  }
  notes.push(
    warning(
      'lines-aliased',
      `${scan.name} skips lines but has ${scan.coils > 1 ? 'no fully sampled centre to calibrate on' : 'only one coil'}, so the image is aliased.${scan.coils > 1 ? ' Give its reference scan with --calibration FILE.' : ''}`,
      { remedies: scan.coils > 1 ? ask('calibration') : [] },
    ),
  )
  return 'direct'
}
