// Reference lines for parallel imaging that lie in a file of their own.
import { InputError } from '../scan/input-error.ts'
import { counted, note } from '../scan/notes.ts'
import { ask } from '../scan/remedy.ts'
import type { CartesianScan, Scan } from '../scan/scan.ts'

/** The scan with the lines of `other` as its calibration. Both cover one field of view. */
export function withCalibration(scan: CartesianScan, other: Scan): CartesianScan {
  const refuse = (cause: string): InputError =>
    new InputError(
      `${other.name} cannot calibrate ${scan.name}: ${cause}.`,
      'Give --calibration the fully sampled centre of k-space, from the same coils and slices.',
      ask('calibration'),
    )
  if (other.kind !== 'cartesian') throw refuse('it is not Cartesian')
  for (const what of ['coil', 'slice'] as const) {
    const [theirs, ours] = [other[`${what}s`], scan[`${what}s`]]
    if (theirs !== ours) throw refuse(`it has ${counted(theirs, what)}, and the scan has ${ours}`)
  }
  const { profiles, samples, axes, storage, zerosAreGaps } = other.calibration ?? other
  const [x, y, z] = scan.axes
  if (axes[2].count > 1 !== z.count > 1) throw refuse('only one of the two is 3D')
  const [ours, theirs] = [scan, other].map(({ fovMm, axes: own }) =>
    own.map(({ oversampling }, axis) => (fovMm?.[axis] ?? 0) * oversampling),
  )
  const differs = (axis: number): boolean =>
    ours[axis] > 0 && theirs[axis] > 0 && Math.abs(theirs[axis] / ours[axis] - 1) > 0.02
  if (differs(1) || (z.count > 1 && differs(2))) throw refuse('it covers another field of view')
  // A file that states no oversampling has the scan's, unless it is no longer than the cropped readout.
  const isCropped = axes[0].oversampling === 1 && axes[0].period === x.pixels
  const period = differs(0)
    ? Math.round((x.period * theirs[0]) / ours[0])
    : isCropped && theirs[0] === 0
      ? x.pixels
      : x.period
  if (axes[0].count > period + 1)
    throw refuse(`its readouts have ${axes[0].count} samples, and the scan's span ${period}`)
  const text = `${other.name} calibrates parallel imaging in ${scan.name}, and stays out of the image.`
  return {
    ...scan,
    calibration: {
      profiles,
      samples,
      storage,
      zerosAreGaps: zerosAreGaps && period === x.pixels,
      axes: [
        { ...axes[0], period, pixels: x.pixels, oversampling: period / x.pixels },
        { ...y, first: axes[1].first, count: axes[1].count },
        { ...z, first: axes[2].first, count: axes[2].count },
      ],
    },
    notes: [...scan.notes, note('calibration-file', text, { values: { file: other.name } })],
  }
}
