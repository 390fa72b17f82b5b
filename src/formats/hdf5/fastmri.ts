// fastMRI: `kspace` as [slice, coil, readout, phase], padded to the encoded matrix, with an ISMRMRD header.
import { Dataset } from 'h5wasm'
import { range } from '../../numerics/statistics.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { note } from '../../scan/notes.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import { listedProfiles, SINGLE } from '../arrays/axis-roles.ts'
import { fallsFromCentre, hasPeak, powerAlong } from '../arrays/kspace-centre.ts'
import { describeArray, gatherComplex } from '../arrays/named-array.ts'
import { encodedAxis } from '../core/axes.ts'
import { parseHeader } from '../ismrmrd/header.ts'
import { readDataset } from './datasets.ts'
import { cutOff, readText, type Hdf5 } from './open.ts'

const MARKS = ['ismrmrd_header', 'reconstruction_rss', 'reconstruction_esc']

/** Undefined if the file is not laid out as fastMRI's are. */
export function fastMriScan(hdf5: Hdf5): CartesianScan | undefined {
  const { file, name, shortfall } = hdf5
  const [kspace, xml] = [file.get('kspace'), file.get('ismrmrd_header')]
  const isMarked = file.keys().some((key) => MARKS.includes(key)) || 'acquisition' in file.attrs
  const isBare = file.keys().every((key) => ['kspace', 'mask'].includes(key))
  if (
    !(kspace instanceof Dataset) ||
    !(isMarked || isBare) ||
    ![3, 4].includes(kspace.shape?.length ?? 0)
  )
    return undefined
  if (shortfall) throw cutOff(shortfall)
  const data = readDataset(hdf5, kspace, 'kspace')
  if (!data?.complex) return undefined
  const [slice, coil, x, y] = data.axes.length === 4 ? data.axes : data.axes.toSpliced(1, 0, SINGLE)
  if (
    !isMarked &&
    (coil === SINGLE ||
      !hasPeak(powerAlong(data, x)) ||
      [slice, coil].some((axis) => fallsFromCentre(powerAlong(data, axis))))
  )
    return undefined
  checkMatrix(name, [x.length, y.length, slice.length])
  const {
    spaces,
    fieldT,
    echoTimesS = [],
  } = parseHeader(xml instanceof Dataset ? readText(xml) : '', 0).facts
  const space = spaces.at(0)
  const target = MARKS.slice(1)
    .map((key) => file.get(key))
    .find((entity) => entity instanceof Dataset)?.shape
  const [xAxis, yAxis, zAxis] = [x.length, y.length, 1].map((count, axis) => {
    const stated = space?.axes[axis]
    const pixels = (axis < 2 && target?.length === 3 && target[axis + 1]) || count
    const design = stated?.pixels ? stated : { pixels, oversampling: count / pixels }
    return encodedAxis({ ...design, size: count }, { first: 0 - (count >> 1), count }, count)
  })
  const { values, scale } = gatherComplex(name, data, [x, y, slice, coil])
  // Padding, and the lines that a test set's mask removed, are zeros and not profiles.
  const power = powerAlong(data, y)
  const taken = range(y.length).filter(
    (line) => power[line] > 0 || power.every((share) => share === 0),
  )
  const length = 2 * x.length
  let to = 0
  for (let image = 0; image < slice.length * coil.length; image++) {
    for (const line of taken)
      values.copyWithin(
        length * to++,
        length * (image * y.length + line),
        length * (image * y.length + line + 1),
      )
  }
  return {
    kind: 'cartesian',
    name,
    format: 'fastmri',
    coils: coil.length,
    echoes: 1,
    slices: slice.length,
    frames: 1,
    samples: x.length,
    profiles: listedProfiles(
      taken.map((line) => ({ ky: yAxis.first + line, kz: 0 })),
      slice.length,
      1,
      1,
    ),
    axes: [xAxis, yAxis, zAxis],
    storage: { kind: 'memory', values: values.subarray(0, length * to) },
    scale,
    fovMm: space?.fovMm,
    fieldT,
    echoTimesS: echoTimesS[0] === undefined ? undefined : [echoTimesS[0]],
    notes: isMarked
      ? []
      : [
          note(
            'array-axes',
            `${describeArray(data)} is read with fastMRI's axes: slice,coil,x,y. --axes overrides this.`,
            { values: { axes: 'slice,coil,x,y' } },
          ),
        ],
  }
}
