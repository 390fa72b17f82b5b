// Where the image of a Pulseq scan lies in the patient.
import { add3, scale3 } from '../../scan/geometry.ts'
import { note } from '../../scan/notes.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { SlicePose } from '../core/header.ts'
import type { Block } from '../siemens/blocks.ts'
import { isReversed } from '../siemens/labels.ts'
import { gradientAxes } from '../siemens/poses.ts'
import type { Measured } from '../siemens/protocol.ts'
import type { Encoding } from './encoding.ts'
import type { PlayedReadout } from './play.ts'

export interface Taken {
  block: Block
  readout: PlayedReadout
}

/** By `slices`, which like `encoding.places` has an entry for each of `taken`. */
export function slicePoses(
  measured: Measured,
  taken: Taken[],
  slices: number[],
  encoding: Encoding,
): Map<number, SlicePose> {
  const signs = scannerSigns(measured, taken, encoding) ?? [1, 1, 1]
  // Some interpreters move the centre to each slice themselves.
  const isMoved = taken.some(({ block }) => block.pose !== taken[0].block.pose)
  const firsts = new Map(slices.map((slice, i) => [slice, taken[i]] as const).reverse())
  return new Map(
    Array.from(firsts, ([slice, { block, readout }]) => {
      const gradients = gradientAxes(block.pose)
      const offsetMm = isMoved || encoding.isVolume ? undefined : readout.excitation?.offsetMm
      const centreMm = gradients.reduce(
        (at, along, axis) => add3(at, along, offsetMm?.[axis] ?? 0),
        block.pose.centreMm,
      )
      const [x, y, z] = encoding.axes.map((axis, i) => scale3(gradients[axis], signs[i]))
      return [slice, { centreMm, directions: [x, y, z] }]
    }),
  )
}

/**
 * A sequence's x and y run along the scanner's read and phase directions. But where it labels its lines,
 * the scanner makes a picture too, with rising samples and lines against those directions. The image is
 * then placed as that picture is, so that the two overlay.
 */
function scannerSigns(
  { name, notes }: Measured,
  taken: Taken[],
  encoding: Encoding,
): Vec3 | undefined {
  const { places, axes, header, isVolume } = encoding
  const [{ block: first }] = taken
  if (header.path !== 'cartesian' || first.centreLine === 0 || axes.join() !== '0,1,2')
    return undefined
  const trend = (label: 'line' | 'partition'): number =>
    Math.sign(
      taken.reduce(
        (total, { block }, i) =>
          total +
          (block[label] - first[label]) *
            ((places[i].labels[label] ?? 0) - (places[0].labels[label] ?? 0)),
        0,
      ),
    ) || 1
  const alongRead = Boolean(places[0].labels.reversed) === isReversed(first) ? -1 : 1
  if (trend('line') > 0)
    notes.push(
      note(
        'pulseq-placed-as-scanner',
        `${name} is placed in the patient as the scanner places its own picture of it. Its line labels rise with ky, and the scanner shows such a sequence upside down along the phase direction, so check the sides against the anatomy.`,
      ),
    )
  return [alongRead, -trend('line'), isVolume ? -trend('partition') : 1]
}
