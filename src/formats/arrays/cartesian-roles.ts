// Decides whether an array without a trajectory holds k-space or images, and what its axes are.
import { note, warning, type Note } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'
import { AmbiguousInput, type Candidate } from '../ambiguous-input.ts'
import type { AxisName, ReadOptions } from '../read-options.ts'
import type { ArrayFile } from './array-file.ts'
import {
  axisNames,
  bartRoles,
  MOST_COILS,
  namedRoles,
  unclearAxes,
  withFurtherRoles,
  type AxisRoles,
} from './axis-roles.ts'
import {
  fallsFromCentre,
  hasBroadPeak,
  hasPeak,
  isFlat,
  isUnshifted,
  peakRatio,
  powerAlong,
} from './kspace-centre.ts'
import { describeArray, longAxes, type Axis, leafName, type NamedArray } from './named-array.ts'
import { statedFacts } from './stated-facts.ts'

const CARTESIAN_AXES: readonly AxisName[] = ['x', 'y', 'z', 'coil', 'echo', 'frame', 'slice']
const IMAGE_NAME = /^(im|img|imgs|images?)\d*$/
const AS_IMAGES: Candidate = { label: 'Images', options: { domain: 'image' } }
const AS_KSPACE: Candidate = { label: 'Cartesian k-space', options: { domain: 'kspace' } }

export function cartesianRoles(
  file: ArrayFile,
  data: NamedArray,
  options: ReadOptions,
  notes: Note[],
): { roles: AxisRoles; holdsImages: boolean } {
  // The ISMRM fat-water toolbox keeps images as x, y, z, coil, echo.
  const isToolbox =
    leafName(data) === 'images' &&
    file.format === 'mat' &&
    statedFacts(file).echoTimesS !== undefined
  const isEncoded = (axis: Axis): boolean =>
    fallsFromCentre(powerAlong(data, axis)) || isUnshifted(powerAlong(data, axis))
  const isNamedImage =
    IMAGE_NAME.test(leafName(data)) &&
    !longAxes(data).some((axis) => peakRatio(powerAlong(data, axis)) > 100)
  const holdsImages = options.domain ? options.domain === 'image' : isToolbox || isNamedImage
  if (!holdsImages && !options.domain && !data.complex) {
    throw new AmbiguousInput(
      `${file.name}: ${describeArray(data)} is real, so it is probably an image and not k-space.`,
      'Pass --domain image, or --domain kspace if it is k-space.',
      [AS_IMAGES, AS_KSPACE],
    )
  }
  const names = options.axes ?? (isToolbox ? CARTESIAN_AXES.slice(0, 5) : undefined)
  let roles = names
    ? namedRoles(file.name, data, names, CARTESIAN_AXES)
    : inferRoles(file, data, holdsImages ? undefined : isEncoded)
  if (!names && !options.domain && !holdsImages) checkIsKspace(file.name, data, roles, notes)
  const { x, y, z, slice } = roles
  const isStack =
    !holdsImages &&
    !options.domain &&
    !slice &&
    x &&
    y &&
    z &&
    isEncoded(x) &&
    isEncoded(y) &&
    isFlat(powerAlong(data, z))
  if (isStack) {
    roles = { ...roles, z: undefined, slice: z }
    notes.push(
      note(
        'z-as-slices',
        `Along z, ${describeArray(data)} has no peak, so it is read as separate slices. --domain kspace transforms z as well.`,
        { remedies: [change('Transform z as well', { domain: 'kspace' })] },
      ),
    )
  }
  if (!options.axes)
    notes.push(
      note(
        'array-axes',
        `${describeArray(data)} is read as ${holdsImages ? 'images' : 'Cartesian k-space'} with the axes ${axisNames(data, roles).join(',')}. --axes and --domain override this.`,
        {
          values: { axes: axisNames(data, roles).join(), domain: holdsImages ? 'image' : 'kspace' },
        },
      ),
    )
  return { roles, holdsImages }
}

/** `isEncoded` tells an axis of k-space, and is undefined for images. */
function inferRoles(
  file: ArrayFile,
  data: NamedArray,
  isEncoded: ((axis: Axis) => boolean) | undefined,
): AxisRoles {
  const known = bartRoles(file, data)
  const axes = longAxes(data).filter((axis) => !Object.values(known).includes(axis))
  if (axes.length < 2) throw unclearAxes(file.name, data, [])
  const rank = (axis: Axis): number =>
    axis.length * (axis.length > 8 && isEncoded?.(axis) ? MOST_COILS : 1)
  const [first, second, ...others] = axes.toSorted((a, b) => rank(b) - rank(a))
  const isSpatial = (axis: Axis): boolean =>
    file.format === 'cfl'
      ? data.axes.indexOf(axis) < 3
      : isEncoded
        ? isEncoded(axis)
        : !data.complex && others.length === 1
  const third = others.find(isSpatial)
  const [x, y, z] = axes.filter((axis) => [first, second, third].includes(axis))
  const further = others.filter((axis) => axis !== third)
  if (
    !isEncoded &&
    further.length === 1 &&
    statedFacts(file).echoTimesS?.length !== further[0].length
  )
    throw unclearAxes(
      file.name,
      data,
      (['coil', 'slice', 'frame', 'echo'] as const).map((name) => ({
        ...known,
        x,
        y,
        z,
        [name]: further[0],
      })),
    )
  return withFurtherRoles(file, data, { ...known, x, y, z }, further)
}

function checkIsKspace(file: string, data: NamedArray, roles: AxisRoles, notes: Note[]): void {
  const axes = [roles.x, roles.y].flatMap((axis) => (axis && axis.length > 8 ? axis : []))
  const ratios = axes.map((axis) => peakRatio(powerAlong(data, axis)))
  if (axes.every((axis) => hasPeak(powerAlong(data, axis)) || hasBroadPeak(data, axis))) return
  if (Math.max(...ratios) > 8 && Math.max(...ratios) > 5 * Math.min(...ratios)) {
    const spokes = ['golden-angle', 'radial'].map((traj) => ({
      label: `Spokes in ${traj} order`,
      options: { traj },
    }))
    throw new AmbiguousInput(
      `${file}: ${describeArray(data)} peaks along one axis and not along another, as spiral or radial readouts do, and the file holds no trajectory.`,
      'Pass --traj FILE, --traj radial or --traj golden-angle. If it is Cartesian after all, pass --domain kspace or --domain image.',
      [
        ...spokes,
        AS_KSPACE,
        { ...AS_IMAGES, options: { domain: 'image', axes: axisNames(data, roles) } },
      ],
      ['traj'],
    )
  }
  notes.push(
    warning(
      'no-kspace-peak',
      `${describeArray(data)} has no peak, as k-space would. If it holds images, pass --domain image.`,
      { remedies: [change('Read as images', { domain: 'image' })] },
    ),
  )
}
