// Where each slice lies, and how far the scanner moves its image to get it there.
import { range } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import { add3 } from '../../scan/geometry.ts'
import { note } from '../../scan/notes.ts'
import type { Header, SlicePose } from '../core/header.ts'
import type { Study } from './encoding.ts'
import { imageFolderOf } from './folder.ts'
import { framePose } from './frames.ts'
import { readParameters, type Parameters } from './parameters.ts'

export interface Placement extends Pick<Header, 'poses' | 'shown'> {
  /** Of each slice along y and z, in encoded fields of view. The readout's is already in the samples. */
  shifts: [y: number, z: number][]
}

/** Which of the picture's axes are read, phase and slab, for each RECO_transposition. */
const TRANSPOSITIONS = [
  [0, 1, 2],
  [1, 0, 2],
  [0, 2, 1],
  [2, 1, 0],
]

export function placementOf(study: Study, slices: number, images: number, files: Files): Placement {
  const { name, folder, acqp, method, notes } = study
  const inner = imageFolderOf(folder, files)
  const [reco, visu] = ['reco', 'visu_pars'].map((file): Parameters | undefined =>
    inner && files.exists(`${inner}/${file}`)
      ? readParameters(`${inner}/${file}`, files)
      : undefined,
  )
  /** A list has an entry for each image, for each slice, or one for all. */
  const ofSlice = (values: number[], slice: number): number | undefined =>
    values.at(
      values.length === images ? (slice * images) / slices : Math.min(slice, values.length - 1),
    )
  const [fovMm, antiAlias] = ['PVM_Fov', 'PVM_AntiAlias'].map(method.numbers)
  const offsetsMm = [1, 2].map((axis) => acqp.numbers(`ACQ_phase${axis}_offset`))
  const rotations = reco?.numbers('RECO_rotate') ?? []
  const alongSlab = fovMm.length === 3 ? rotations.slice((2 * rotations.length) / 3) : []
  const shifts = range(slices).map((slice): [number, number] => {
    const [y, z] = [1, 2].map(
      (axis) => (ofSlice(offsetsMm[axis - 1], slice) ?? 0) / (fovMm[axis] * (antiAlias[axis] ?? 1)),
    )
    const finite = (shift: number): number => (Number.isFinite(shift) ? shift : 0)
    return [finite(y), finite((ofSlice(alongSlab, slice) ?? z + 0.5) - 0.5)]
  })
  const transpositions = (reco?.numbers('RECO_transposition') ?? []).concat(
    reco ? [] : (visu?.numbers('VisuCoreTransposition') ?? []),
  )
  const poseOf = visu && framePose(visu)
  const poses = new Map<number, SlicePose>()
  for (const slice of range(slices)) {
    const pose = poseOf?.(slice)
    const transposition = ofSlice(transpositions, slice) ?? NaN
    const order = TRANSPOSITIONS[fovMm.length === 2 ? Math.min(1, transposition) : transposition]
    if (!pose || !Array.isArray(order)) break
    const { originMm, directions, extentMm, sizes } = pose
    const centreMm = directions.reduce(
      (at, along, axis) => add3(at, along, (extentMm[axis] * (sizes[axis] >> 1)) / sizes[axis]),
      originMm,
    )
    const [x, y, z] = order.map((axis) => directions[axis])
    poses.set(slice, { centreMm, directions: [x, y, z] })
  }
  const [right, down] = poseOf?.(0)?.directions ?? []
  if (poses.size === slices && right && down) return { shifts, poses, shown: { right, down } }
  notes.push(
    note(
      'position-unknown',
      `${name} comes without the geometry in pdata/1/visu_pars and reco, so its position in the subject is not known.`,
    ),
  )
  return { shifts }
}
