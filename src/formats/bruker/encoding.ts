// Where in k-space each profile of one image lies.
import { extent, range } from '../../numerics/statistics.ts'
import { bytesOf, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes, checkMatrix } from '../../scan/limits.ts'
import { warning, type Note } from '../../scan/notes.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { AxisDesign, Space } from '../core/header.ts'
import type { Arms } from '../core/raw-scan.ts'
import { damaged } from '../damaged.ts'
import type { Parameters } from './parameters.ts'

export interface Study {
  name: string
  folder: string
  acqp: Parameters
  method: Parameters
  notes: Note[]
}

export interface Encoding {
  space: Space
  /** The steps of one image, in the order taken. With `arms`, ky is the arm. */
  count: number
  stepAt(index: number): { ky: number; kz: number }
  centreSample: number
  arms?: Arms
}

const CONVERT = 'Reconstruct it in ParaVision, or convert it to ISMRMRD with MRIReco.jl.'
const CHECKED = /^(mic_)?(flash|rare|msme|mge|fieldmap)$/i

export function encodingOf(study: Study, samples: number, files: Files): Encoding {
  const { name, folder, acqp, method, notes } = study
  const sequence = method.text('Method').replace(/^.*:/, '')
  const dimensions = acqp.number('ACQ_dim') ?? 2
  if (
    /spectroscopic/i.test(acqp.text('ACQ_dim_desc')) ||
    dimensions < 2 ||
    /press|steam|csi|isis|laser/i.test(sequence)
  )
    throw new InputError(
      `${name} is a spectroscopy measurement, and holds no image.`,
      'Open it with a program for spectra, such as FID-A.',
    )
  if (/epi(?![a-z])|^epi/i.test(sequence) || method.number('PVM_EpiNShots') !== undefined)
    throw new InputError(
      `${name} is an EPI scan, which Stillscan does not read from Bruker files.`,
      CONVERT,
    )
  if (/^(ig|intragate)/i.test(sequence) || /flash_?ig/i.test(sequence))
    throw new InputError(`${name} is a self-gated scan, which Stillscan does not read.`, CONVERT)
  if (!CHECKED.test(sequence))
    notes.push(
      warning(
        'bruker-method-unchecked',
        `${name} was taken with a method other than FLASH, RARE, MSME, MGE and FieldMap. Its sizes agree with their order of profiles, which is assumed. Compare the image with pdata/1/2dseq.`,
      ),
    )
  const isCurved =
    /(?<![a-z])[uz]te|spiral|radial/i.test(sequence) || method.number('NPro') !== undefined
  return isCurved || files.exists(`${folder}/traj`)
    ? alongArms(study, samples, dimensions === 3 ? 3 : 2, files)
    : onGrid(study, samples, dimensions === 3)
}

function fovOf(method: Parameters): Vec3 {
  const [x = 0, y = 0, z = method.number('PVM_SliceThick') ?? 0] = method.numbers('PVM_Fov')
  return [x, y, z]
}

function onGrid({ name, method }: Study, samples: number, isVolume: boolean): Encoding {
  const [kys, listed, pairedKy, pairedKz] = ['Steps1', 'Steps2', 'GenSteps1', 'GenSteps2'].map(
    (key) => method.numbers(`PVM_Enc${key}`),
  )
  const kzs = isVolume ? listed : [0]
  // ParaVision 360 lists each profile's place as a pair, which compressed sensing needs.
  const isPaired =
    isVolume && pairedKy.length > 0 && pairedKy.length === pairedKz.length && pairedKz.some(Boolean)
  const steps = isPaired ? [pairedKy, pairedKz] : [kys, kzs]
  if (steps.some((list) => list.length === 0 || !list.every(Number.isInteger)))
    throw damaged(name, 'its method does not list the steps of phase encoding')
  const centreSample = Math.round((samples * (method.number('PVM_EchoPosition') ?? 50)) / 100)
  if (!(centreSample >= 0 && centreSample < samples))
    throw damaged(name, 'its method puts the echo outside the readout')
  const [matrix, antiAlias] = ['PVM_Matrix', 'PVM_AntiAlias'].map(method.numbers)
  const [x, y, z] = [[-centreSample, samples - 1 - centreSample], ...steps].map((list, axis) => {
    const [low, high] = extent(list)
    const oversampling = Math.max(1, antiAlias[axis] ?? 1)
    const isOdd =
      low === -high && (high === 0 || Math.round(matrix[axis] * oversampling) === 2 * high + 1)
    const size = isOdd ? 2 * high + 1 : Math.max(-2 * low, 2 * high + 2)
    return { size, oversampling, pixels: Math.max(1, Math.round(size / oversampling)), centre: 0 }
  }) satisfies AxisDesign[]
  checkMatrix(name, [x.size, y.size, z.size])
  const [read, phase, slab] = [x, y, z].map(
    ({ size, oversampling, pixels }, axis) => (fovOf(method)[axis] * oversampling * pixels) / size,
  )
  return {
    space: { axes: [x, y, z], fovMm: [read, phase, slab] },
    count: isPaired ? pairedKy.length : kys.length * kzs.length,
    stepAt: (i) =>
      isPaired
        ? { ky: pairedKy[i], kz: pairedKz[i] }
        : { ky: kys[i % kys.length], kz: kzs[Math.floor(i / kys.length)] },
    centreSample,
  }
}

/** traj holds float64 as [projection, sample, axis], in cycles per pixel. */
function alongArms(
  { name, folder, method }: Study,
  samples: number,
  dimensions: 2 | 3,
  files: Files,
): Encoding {
  if (!files.exists(`${folder}/traj`))
    throw new InputError(
      `${name} is not Cartesian, and its file traj is missing.`,
      'Copy it into the same folder.',
    )
  const source = files.open(`${folder}/traj`)
  const count = source.size / (8 * dimensions * samples)
  if (!Number.isInteger(count) || count < 1 || count !== (method.number('NPro') ?? count))
    throw new InputError(
      `The traj of ${name} does not give one position for each of its samples.`,
      CONVERT,
    )
  checkBytes(`The trajectory of ${name}`, source.size)
  const coordinates = new Float64Array(source.size / 8)
  source.readInto(bytesOf(coordinates), 0)
  if (!coordinates.every((k) => Math.abs(k) <= 1))
    throw damaged(name, 'its traj does not hold positions in cycles per pixel')
  const sizes = method.numbers('PVM_Matrix')
  const [x, y, z] = range(3).map((axis) => (axis < dimensions ? Math.round(sizes[axis]) : 1))
  const fovMm = fovOf(method)
  return {
    space: { axes: [{ size: x }, { size: y }, { size: z }], fovMm },
    count,
    stepAt: (ky) => ({ ky, kz: 0 }),
    centreSample: 0,
    arms: { kind: 'arms', k: { dimensions, coordinates }, matrix: [x, y, z], fovMm },
  }
}
