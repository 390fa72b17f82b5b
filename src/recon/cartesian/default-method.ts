import type { Files } from '../../scan/files.ts'
import type { Group } from '../../scan/groups.ts'
import { noMotion } from '../../scan/motion.ts'
import { note, warning, type Note } from '../../scan/notes.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import type { Method } from '../options.ts'
import { isIrregular } from '../parallel/grappa-patterns.ts'
import { gridShape, gridWeights } from './grid.ts'
import { planLines } from './lines.ts'
import { hasCalibration, planePattern } from './planes.ts'
import { skipsLines } from './skipped-lines.ts'

/** The FFT, unless lines were skipped for parallel imaging. */
export function methodForLines(
  scan: CartesianScan,
  group: Group,
  files: Files,
  notes: Note[],
): Method {
  const plan = planLines(scan, group.profiles, noMotion(scan.profiles.count))
  // A volume's pattern lies in ky–kz, so one column of it is enough.
  const [x, y, z] = scan.axes
  const thin: CartesianScan =
    z.period > 1 && !scan.zerosAreGaps ? { ...scan, axes: [{ ...x, pixels: 1 }, y, z] } : scan
  const pattern = planePattern(gridWeights(thin, files, plan), gridShape(thin))
  if (!skipsLines(pattern.weights, pattern.size)) return 'direct'
  if (scan.coils > 1 && hasCalibration(pattern)) {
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
      `${scan.name} skips lines but has ${scan.coils > 1 ? 'no fully sampled centre to calibrate on' : 'only one coil'}, so the image is aliased.`,
    ),
  )
  return 'direct'
}
