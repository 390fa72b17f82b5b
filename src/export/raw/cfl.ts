// BART's layout: the encoded axes first, coils in dimension 3, echoes in 5, time in 10 and slices in 13.
import { range } from '../../numerics/statistics.ts'
import { bytesOf } from '../../scan/files.ts'
import { groupsOf } from '../../scan/groups.ts'
import { acquiredMatrix, type Scan } from '../../scan/scan.ts'
import { ofArms, type KspaceBlocks } from './kspace-blocks.ts'

interface CflArray {
  /** Goes after the output's name. */
  suffix: string
  header: string
  data: Iterable<Uint8Array>
}

/** The samples and, if the scan has them, the trajectory in cycles per field of view and the weights. */
export function encodeScanCfl(scan: Scan, { axes, block, arms = [] }: KspaceBlocks): CflArray[] {
  const order = groupsOf(scan)
    .map((group, index) => ({ ...group, index }))
    .sort((a, b) => a.slice - b.slice || a.frame - b.frame || a.echo - b.echo)
  const header = (first: number[], varies: boolean): string => {
    const [echoes, frames, slices] = varies ? [scan.echoes, scan.frames, scan.slices] : [1, 1, 1]
    return `# Dimensions\n${[...first, 1, echoes, 1, 1, 1, 1, frames, 1, 1, slices, 1, 1].join(' ')}\n`
  }
  function* data(): Generator<Uint8Array> {
    for (const group of order)
      for (const coil of range(scan.coils)) yield bytesOf(block(group, coil))
  }
  const sizes = axes.map(([, length]) => length).reverse()
  const matrix = `# Matrix\n${acquiredMatrix(scan).join(' ')}\n`
  if (scan.kind === 'cartesian')
    return [{ suffix: '', header: header([...sizes, scan.coils], true) + matrix, data: data() }]
  const {
    trajectory: { dimensions, coordinates },
    densityWeights,
    samples,
  } = scan
  const listed = arms.length > 1 ? order.flatMap(({ index }) => arms[index]) : arms[0]
  const real = (
    suffix: string,
    width: number,
    value: (point: number, component: number) => number,
  ): CflArray => ({
    suffix,
    header: header([width, ...sizes, 1], arms.length > 1),
    data: [
      bytesOf(
        new Float32Array(2 * width * samples * listed.length).map((_, i) =>
          i % 2 ? 0 : value(Math.floor(i / 2 / width), (i / 2) % width),
        ),
      ),
    ],
  })
  const k = ofArms(coordinates, listed, samples * dimensions)
  const weights = densityWeights && ofArms(densityWeights, listed, samples)
  return [
    { suffix: '', header: header([1, ...sizes, scan.coils], true) + matrix, data: data() },
    real('_traj', 3, (point, axis) =>
      axis < dimensions ? k[point * dimensions + axis] * scan.matrix[axis] : 0,
    ),
    ...(weights ? [real('_weights', 1, (point) => weights[point])] : []),
  ]
}
