// Values in memory as a scan, by the code that reads files of arrays.
import { SPOKE_ORDERS, type SpokeOrder } from '../../numerics/spokes.ts'
import { InputError } from '../../scan/input-error.ts'
import { grouped } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import { withOrigin } from '../corner-origin.ts'
import { arranged } from '../order/arrange.ts'
import { ORDERS, type AxisName, type ReadOptions } from '../read-options.ts'
import type { ArrayFile } from './array-file.ts'
import { cartesianScan } from './cartesian-scan.ts'
import { contiguousAxes, type NamedArray } from './named-array.ts'
import { scanWithSpokes, scanWithTrajectory } from './non-cartesian-scan.ts'

/** In C order. Complex values alternate between the real and the imaginary part. */
interface ShapedValues {
  values: Float32Array | Float64Array
  shape: readonly number[]
}

export interface ScanArrays extends Pick<
  ReadOptions,
  'trajUnit' | 'matrix' | 'domain' | 'origin' | 'shotLength'
> {
  /** Complex, in C order, alternating between the real and the imaginary part. */
  samples: Float32Array | Float64Array
  shape: readonly number[]
  /** One for each length of `shape`, such as coil, y, x; or coil, shot, sample with a trajectory. */
  axes: readonly AxisName[]
  /** Real as [shot, sample, 2 or 3], or complex as [shot, sample]; or the order of straight spokes. */
  trajectory?: ShapedValues | SpokeOrder
  /** The density weights of a trajectory, as [shot, sample]. */
  weights?: ShapedValues
  fovMm?: readonly number[]
  /** The order taken, by name or as the lines' indices from 0 (kz·Ny + ky in 3D). */
  order?: (typeof ORDERS)[number] | readonly number[]
  /** For messages and exports. */
  name?: string
}

/** Cartesian, with k = 0 at index ⌊N/2⌋, unless there is a trajectory. The values are copied. */
export function scanFromArrays(given: ScanArrays): Scan {
  const { name = 'the scan', samples, shape, trajectory, weights, fovMm, order, shotLength } = given
  check(given)
  const data = namedArray(
    'samples',
    { values: samples, shape },
    given.domain === 'image' ? [2, 1] : [2],
  )
  const fov =
    fovMm && namedArray('fov_mm', { values: Float64Array.from(fovMm), shape: [fovMm.length] }, [1])
  const file: ArrayFile = {
    name,
    path: '',
    format: 'npy',
    arrays: fov ? [fov] : [],
    texts: new Map(),
  }
  const { trajUnit, matrix, domain = 'kspace', origin } = given
  const options = { trajUnit, matrix, domain, origin, axes: [...given.axes] }
  const scan =
    trajectory === undefined
      ? cartesianScan(file, data, options, [])
      : typeof trajectory === 'string'
        ? scanWithSpokes(file, data, trajectory, options, [])
        : scanWithTrajectory(
            file,
            {
              data,
              trajectory: namedArray('trajectory', trajectory, [1, 2]),
              weights: weights && namedArray('weights', weights, [1]),
            },
            options,
            [],
          )
  const listed = typeof order === 'object' ? { name: 'order', columns: [[...order]] } : order
  return arranged({ ...withOrigin(scan, origin), format: 'arrays' }, { order: listed, shotLength })
}

/** A script in JavaScript has no compiler to hold it to the types. */
function check({ shape, axes, trajectory, weights, fovMm, order, shotLength }: ScanArrays): void {
  const rules: [holds: boolean, demand: string][] = [
    [
      Array.isArray(axes) && Array.isArray(shape) && axes.length === shape.length,
      'shape and axes of one length',
    ],
    [!weights || typeof trajectory === 'object', 'a trajectory as an array to go with weights'],
    [
      typeof trajectory !== 'string' || SPOKE_ORDERS.includes(trajectory),
      `a trajectory that is an array or one of ${SPOKE_ORDERS.join(', ')}`,
    ],
    [
      !fovMm || ([1, 2, 3].includes(fovMm.length) && fovMm.every((mm) => mm > 0 && mm < Infinity)),
      'one to three positive lengths in fovMm',
    ],
    [
      typeof order !== 'string' || ORDERS.includes(order),
      `an order that is a list or one of ${ORDERS.join(', ')}`,
    ],
    [
      shotLength === undefined || (Number.isInteger(shotLength) && shotLength > 0),
      'a whole shotLength above 0',
    ],
  ]
  const broken = rules.find(([holds]) => !holds)
  if (broken) throw new InputError(`scanFromArrays needs ${broken[1]}.`)
}

/** `widths` are the numbers that an element may have: 1 if it is real, and 2 if it is complex. */
function namedArray(name: string, { values, shape }: ShapedValues, widths: number[]): NamedArray {
  const isTyped = values instanceof Float32Array || values instanceof Float64Array
  if (!isTyped || !Array.isArray(shape) || !shape.every((n) => Number.isInteger(n) && n > 0))
    throw new InputError(
      `scanFromArrays needs the ${name} as a Float32Array or Float64Array, with a shape of whole numbers above 0.`,
    )
  const count = shape.reduce((product: number, length: number) => product * length, 1)
  if (!widths.includes(values.length / count))
    throw new InputError(
      `There are ${grouped(values.length)} numbers in the ${name}, and the shape ${shape.join('×')} needs ${widths.map((width) => grouped(width * count)).join(' or ')}.`,
      'Check the shape. A complex value is two numbers, the real part and then the imaginary part.',
    )
  // A view of its own, since what is learnt of an array is remembered, and the caller may refill it.
  const own = values.subarray()
  const axes = contiguousAxes(shape, false)
  return { name, axes, readoutFirst: false, complex: values.length > count, values: own }
}
