// A spike can outshine the centre of k-space. Unlike the centre, it has weak neighbours.
import { indexOfLargest, range } from '../../numerics/statistics.ts'
import { powerAlong } from './kspace-centre.ts'
import { indicesAlong, largestValue, type Axis, type NamedArray } from './named-array.ts'

/** The centre's own peak lies within this many steps of that of its surroundings. */
const NEAR = 3

interface Despiked {
  power: Float64Array
  /** The index along the axis, if a spike would have been taken for the centre. */
  spike?: number
}

/** The power along `axis` without the spikes in the plane that it spans with `across`. */
export function powerWithoutSpikes(array: NamedArray, axis: Axis, across: Axis): Despiked {
  const plain = powerAlong(array, axis)
  const peak = indexOfLargest(plain)
  if (Math.abs(peak - (axis.length >> 1)) <= 2 || Math.min(axis.length, across.length) < 8)
    return { power: plain }
  const plane = powerInPlane(array, axis, across)
  const [alongRows, alongColumns] = [axis, across].map((own) => neighbours(powerAlong(array, own)))
  const smooth = plane.map((row, j) =>
    row.map((_, i) =>
      Math.min(
        middleOf(alongRows[i], (n) => row[n]),
        middleOf(alongColumns[j], (n) => plane[n][i]),
      ),
    ),
  )
  const top = indexOfLargest(smooth.map((row) => row[indexOfLargest(row)]))
  const left = indexOfLargest(smooth[top])
  const isNear = (i: number, j: number): boolean =>
    Math.abs(i - left) <= NEAR && Math.abs(j - top) <= 2 * NEAR
  const power = plain.map((_, i) =>
    plane.reduce((total, row, j) => total + (isNear(i, j) ? row : smooth[j])[i], 0),
  )
  return Math.abs(indexOfLargest(power) - peak) > NEAR ? { power, spike: peak } : { power: plain }
}

function middleOf(indices: number[], valueAt: (index: number) => number): number {
  const a = valueAt(indices[0]),
    b = valueAt(indices[1])
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), valueAt(indices[2])))
}

/** Each index between the nearest sampled ones. At an end, the inner one counts twice. */
function neighbours(power: Float64Array): number[][] {
  const sampled = range(power.length).filter((i) => power[i] > 0)
  const found = range(power.length).map((i) => [i, i, i])
  sampled.forEach(
    (i, n) =>
      (found[i] = [sampled[Math.abs(n - 1)] ?? i, i, sampled[n + 1] ?? sampled[n - 1] ?? i]),
  )
  return found
}

/** As [across, axis], summed over all other axes. */
function powerInPlane(array: NamedArray, axis: Axis, across: Axis): Float64Array[] {
  const { values } = array
  const width = array.complex ? 2 : 1
  const scale = 1 / (largestValue(array) || 1)
  const plane = range(across.length).map(() => new Float64Array(axis.length))
  for (const start of indicesAlong(array.axes.filter((own) => own !== axis && own !== across)))
    plane.forEach((row, j) => {
      for (let i = 0; i < row.length; i++)
        for (let part = 0; part < width; part++)
          row[i] +=
            (scale * values[width * (start + j * across.stride + i * axis.stride) + part]) ** 2
    })
  return plane
}
