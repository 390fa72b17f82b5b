// A scan's samples as one block for each frame, echo, slice and coil, which the array formats share.
import type { AxisName } from '../../formats/read-options.ts'
import { addScaled, scale } from '../../numerics/complex.ts'
import { Fourier, toKspace } from '../../numerics/fft/fourier.ts'
import { product } from '../../numerics/statistics.ts'
import { toPixels } from '../../recon/cartesian/geometry.ts'
import { groupsOf, type Group } from '../../scan/groups.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, type Note } from '../../scan/notes.ts'
import { readProfiles, type SampleReader } from '../../scan/samples.ts'
import type { CartesianScan, NonCartesianScan, Scan } from '../../scan/scan.ts'
import { centredPlace, paddedReader } from './centred.ts'

export type NamedLengths = [name: AxisName, length: number][]

export interface KspaceBlocks {
  /** Of one block, slowest first. */
  axes: NamedLengths
  block(group: Group, coil: number): Float32Array
  /** The arms of each group, or of all of them where they are the same. */
  arms?: number[][]
}

export function kspaceBlocks(
  scan: Scan,
  read: SampleReader,
  keepOversampling: boolean,
  notes: Note[],
): KspaceBlocks {
  return scan.kind === 'cartesian'
    ? gridBlocks(scan, read, keepOversampling, notes)
    : shotBlocks(scan, read)
}

/** Centred and zero-filled, with averages averaged, so that an inverse FFT gives the image. */
function gridBlocks(
  scan: CartesianScan,
  stored: SampleReader,
  keepOversampling: boolean,
  notes: Note[],
): KspaceBlocks {
  const {
    axes: [x, y, z],
    profiles,
  } = scan
  const width = keepOversampling ? x.period : x.pixels
  if (width < x.period)
    notes.push(
      note(
        'oversampling-removed',
        `The readout's oversampling is removed, from ${x.period} to ${width} samples. --keep-oversampling keeps it.`,
        { values: { samples: x.period, keptSamples: width } },
      ),
    )
  const sizes = [width, y.period, z.period]
  if (product(sizes) > x.pixels * y.pixels * z.pixels)
    notes.push(
      note(
        'oversampling-kept',
        `The k-space is oversampled: keep the central ${[x, y, z].map(({ pixels }) => pixels).join('×')} pixels of its ${sizes.join('×')} image.`,
        { values: { matrix: [x.pixels, y.pixels, z.pixels] } },
      ),
    )
  const read = width < x.period ? croppingReader(scan, stored) : paddedReader(scan, stored)
  const row = new Float32Array(2 * width)
  const lineOf = (p: number): number =>
    centredPlace(z, profiles.kz[p]) * y.period + centredPlace(y, profiles.ky[p])
  const keyOf = (p: number): number =>
    (profiles.kz[p] - z.first) * y.count + profiles.ky[p] - y.first
  return {
    axes: [
      ['z', z.period],
      ['y', y.period],
      ['x', width],
    ],
    block({ profiles: members }, coil) {
      const values = new Float32Array(2 * product(sizes))
      const averages = new Uint32Array(y.count * z.count)
      for (const p of members) averages[keyOf(p)]++
      for (const p of members) {
        read(p, coil, row)
        addScaled(
          values.subarray(row.length * lineOf(p), row.length * (lineOf(p) + 1)),
          row,
          scan.scale / averages[keyOf(p)],
        )
      }
      return values
    },
  }
}

function croppingReader({ axes: [x] }: CartesianScan, read: SampleReader): SampleReader {
  const [crop, back] = [new Fourier([toPixels(x, x.pixels)]), new Fourier([toKspace(x.pixels)])]
  return (profile, coil, row) => {
    read(profile, coil, crop.input())
    back.apply(crop.run(), row)
  }
}

function shotBlocks(scan: NonCartesianScan, read: SampleReader): KspaceBlocks {
  const arms = groupsOf(scan).map(({ profiles }) =>
    Array.from(profiles, (p) => scan.profiles.ky[p]),
  )
  if (arms.some(({ length }) => length !== arms[0].length))
    throw new InputError(
      `The slices, echoes or frames of ${scan.name} differ in their number of shots, so they make no array.`,
      'Convert it to ISMRMRD (.h5).',
    )
  return {
    axes: [
      ['shot', arms[0].length],
      ['sample', scan.samples],
    ],
    block: ({ profiles }, coil) => scale(readProfiles(scan, read, profiles, coil), scan.scale),
    arms: arms.every((own) => own.every((arm, i) => arm === arms[0][i])) ? arms.slice(0, 1) : arms,
  }
}

/** The values of the listed arms, each of which has `length` of them. */
export function ofArms(
  values: Float32Array | Float64Array,
  arms: readonly number[],
  length: number,
): Float64Array {
  const chosen = new Float64Array(arms.length * length)
  arms.forEach((arm, i) =>
    chosen.set(values.subarray(arm * length, (arm + 1) * length), i * length),
  )
  return chosen
}
