// Where the scanner's own image lies, from visu_pars.
import { add3, scale3 } from '../../scan/geometry.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { Parameters } from './parameters.ts'

interface FramePose {
  /** Of the first pixel as it is stored. */
  originMm: Vec3
  /** Unit vectors along a row, down a column, and from one stored plane to the next. */
  directions: [Vec3, Vec3, Vec3]
  /** Along each direction: the size in pixels, and the field of view. */
  sizes: Vec3
  extentMm: Vec3
}

/** Of the nth slice or slab, if the file says. */
export function framePose(visu: Parameters): (slice: number) => FramePose | undefined {
  const [axes, positions] = ['VisuCoreOrientation', 'VisuCorePosition'].map(visu.numbers)
  const [width, height, depth = 1] = visu.numbers('VisuCoreSize')
  const [acrossMm, downMm, throughMm = visu.number('VisuCoreFrameThickness') ?? 0] =
    visu.numbers('VisuCoreExtent')
  const isReversed = depth > 1 && visu.text('VisuCoreDiskSliceOrder').includes('reverse')
  const vector = (values: number[], at: number): Vec3 => [
    values[at],
    values[at + 1],
    values[at + 2],
  ]
  return (slice) => {
    const at = axes.length > 9 ? 9 * slice : 0
    const [across, down, normal] = [0, 3, 6].map((row) => vector(axes, at + row))
    const position = vector(positions, 3 * slice)
    const isUnit = (direction: Vec3): boolean => Math.abs(Math.hypot(...direction) - 1) < 0.01
    if (![across, down, normal].every(isUnit) || !(Math.min(width, height, acrossMm, downMm) > 0))
      return undefined
    if (!position.every(Number.isFinite)) return undefined
    // The position of a volume that is stored in reverse is that of its last plane.
    return {
      originMm: add3(position, normal, isReversed ? (throughMm * (depth - 1)) / depth : 0),
      directions: [across, down, scale3(normal, isReversed ? -1 : 1)],
      sizes: [width, height, depth],
      extentMm: [acrossMm, downMm, throughMm],
    }
  }
}
