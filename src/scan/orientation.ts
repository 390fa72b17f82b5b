// How to turn a slice so that it looks as it does on the scanner.
import { cross3, dot3, scale3 } from './geometry.ts'
import type { Plane } from './image.ts'
import type { Geometry, Vec3 } from './scan.ts'

/** First transpose, then flip the picture's columns and rows. */
export interface Orientation {
  transpose: boolean
  flipAcross: boolean
  flipDown: boolean
  /** The side of the patient at each edge of the picture: R, L, A, P, H or F. */
  letters?: { left: string; right: string; top: string; bottom: string }
}

export const AS_STORED: Orientation = { transpose: false, flipAcross: false, flipDown: false }

/** Radiological views, by the patient axis that the slice is most nearly normal to. */
const USUAL_VIEWS: NonNullable<Geometry['shown']>[] = [
  { right: [0, 1, 0], down: [0, 0, -1] },
  { right: [1, 0, 0], down: [0, 0, -1] },
  { right: [1, 0, 0], down: [0, 1, 0] },
]

function mainAxis(direction: Vec3): number {
  const sizes = direction.map(Math.abs)
  return sizes.indexOf(Math.max(...sizes))
}

function letterOf(direction: Vec3): string {
  const axis = mainAxis(direction)
  return (direction[axis] > 0 ? 'LPH' : 'RAF')[axis]
}

/** `axes` are the array axes along a plane's rows and down its columns: x and y for a slice. */
export function displayOrientation(
  geometry: Geometry | undefined,
  axes: readonly [number, number] = [0, 1],
): Orientation {
  if (!geometry) return AS_STORED
  const [first, second] = axes.map((axis) => geometry.directions[axis])
  const { right, down } =
    (axes.includes(2) ? undefined : geometry.shown) ?? USUAL_VIEWS[mainAxis(cross3(first, second))]
  const fit = (a: Vec3, b: Vec3): number => Math.abs(dot3(a, right)) + Math.abs(dot3(b, down))
  const transpose = fit(second, first) > fit(first, second)
  const [across, downwards] = transpose ? [second, first] : [first, second]
  const flipAcross = dot3(across, right) < 0
  const flipDown = dot3(downwards, down) < 0
  const towards = (direction: Vec3, backwards: boolean): string =>
    letterOf(scale3(direction, backwards ? -1 : 1))
  return {
    transpose,
    flipAcross,
    flipDown,
    letters: {
      left: towards(across, !flipAcross),
      right: towards(across, flipAcross),
      top: towards(downwards, !flipDown),
      bottom: towards(downwards, flipDown),
    },
  }
}

/** The stored plane's [x, y] at a column and row of the picture. */
export function storedPosition(
  { transpose, flipAcross, flipDown }: Orientation,
  stored: Pick<Plane, 'width' | 'height'>,
  column: number,
  row: number,
): [x: number, y: number] {
  const [width, height] = transpose ? [stored.height, stored.width] : [stored.width, stored.height]
  const across = flipAcross ? width - 1 - column : column
  const down = flipDown ? height - 1 - row : row
  return transpose ? [down, across] : [across, down]
}

/** From the stored plane to the picture, in pixels from the top left corner. */
export function orientPoint(
  [x, y]: readonly [number, number],
  stored: Pick<Plane, 'width' | 'height'>,
  { transpose, flipAcross, flipDown }: Orientation,
): [number, number] {
  const [width, height] = transpose ? [stored.height, stored.width] : [stored.width, stored.height]
  const [across, down] = transpose ? [y, x] : [x, y]
  return [flipAcross ? width - across : across, flipDown ? height - down : down]
}

export function orientPlane(plane: Plane, orientation: Orientation): Plane {
  const width = orientation.transpose ? plane.height : plane.width
  const height = plane.values.length / width
  const indexAt = (column: number, row: number): number => {
    const [x, y] = storedPosition(orientation, plane, column, row)
    return y * plane.width + x
  }
  const step = indexAt(1, 0) - indexAt(0, 0)
  const values = new Float32Array(plane.values.length)
  for (let row = 0; row < height; row++) {
    for (let column = 0, at = indexAt(0, row); column < width; column++, at += step)
      values[row * width + column] = plane.values[at]
  }
  return { width, height, values }
}
