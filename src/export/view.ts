// Which plane of a volume a picture shows, and how the user has turned it.
import * as z from 'zod'
import { modulo } from '../numerics/statistics.ts'
import { planeOf, type Image, type Plane, type PlaneIndex } from '../scan/image.ts'
import { displayOrientation, type Orientation } from '../scan/orientation.ts'
import type { Geometry, Vec3 } from '../scan/scan.ts'

export const CUTS = ['xy', 'xz', 'yz'] as const
export type Cut = (typeof CUTS)[number]

/** The array axes along a cut's rows, down its columns, and through it. */
export const CUT_AXES: Record<Cut, Vec3> = { xy: [0, 1, 2], xz: [0, 2, 1], yz: [1, 2, 0] }

const about = (help: string, value?: string): z.GlobalMeta => ({ group: 'View', help, value })

/** From the scanner's view: first the mirror, then the turn. */
export const turnSchema = z.object({
  turn: z
    .literal([0, 90, 180, 270])
    .optional()
    .meta(about('Turns pictures clockwise, after any flip. Arrays are not touched.', '90|180|270')),
  flip: z.boolean().optional().meta(about('Mirrors pictures from left to right.')),
})

export const viewSchema = turnSchema.extend({
  plane: z
    .enum(CUTS)
    .optional()
    .meta(about('The plane that pictures show: xy, unless set. --slice counts through it.')),
})

/** With what else a single picture shows. The first echo and frame, on the usual window, unless set. */
export const shownSchema = viewSchema.extend({
  echo: z.int().nonnegative().optional(),
  frame: z.int().nonnegative().optional(),
  window: z.tuple([z.number(), z.number()]).readonly().optional(),
})

export type Shown = z.output<typeof shownSchema>
export type Turn = z.output<typeof turnSchema>
export type View = z.output<typeof viewSchema>

export function rotated({ flip, turn = 0 }: Turn): Turn {
  return { flip, turn: ((turn + 90) % 360) as Turn['turn'] }
}

export function flipped({ flip, turn = 0 }: Turn, direction: 'across' | 'down'): Turn {
  return { flip: !flip, turn: modulo((direction === 'down' ? 180 : 0) - turn, 360) as Turn['turn'] }
}

export function orientationOf(geometry: Geometry | undefined, view: View = {}): Orientation {
  const [across, down] = CUT_AXES[view.plane ?? 'xy']
  return turnedOrientation(displayOrientation(geometry, [across, down]), view)
}

/** The array axes that run across the picture and down it. */
export function shownAxesOf(geometry: Geometry | undefined, view: View = {}): number[] {
  const [across, down] = CUT_AXES[view.plane ?? 'xy']
  return orientationOf(geometry, view).transpose ? [down, across] : [across, down]
}

export function turnedOrientation(start: Orientation, { flip, turn = 0 }: Turn): Orientation {
  let orientation = flip ? mirror(start) : start
  for (let done = 0; done < turn; done += 90) orientation = mirror(transposed(orientation))
  return orientation
}

function mirror({ flipAcross, letters, ...rest }: Orientation): Orientation {
  return {
    ...rest,
    flipAcross: !flipAcross,
    letters: letters && { ...letters, left: letters.right, right: letters.left },
  }
}

function transposed({ transpose, flipAcross, flipDown, letters: at }: Orientation): Orientation {
  const letters = at && { left: at.top, right: at.bottom, top: at.left, bottom: at.right }
  return { transpose: !transpose, flipAcross: flipDown, flipDown: flipAcross, letters }
}

/** How many planes of this kind a volume has. */
export function cutCount(matrix: Vec3, cut: Cut = 'xy'): number {
  return matrix[CUT_AXES[cut][2]]
}

export function middleCut(matrix: Vec3, cut?: Cut): number {
  return Math.floor(cutCount(matrix, cut) / 2)
}

/** `index.slice` counts along the axis that runs through the cut. */
export function cutThrough(image: Image, index: PlaneIndex, cut: Cut = 'xy'): Plane {
  if (cut === 'xy') return planeOf(image, index)
  const [across, , through] = CUT_AXES[cut]
  const [columns, , height] = image.matrix
  const [width, strides] = [image.matrix[across], [1, columns]]
  const values = new Float32Array(width * height)
  for (let z = 0; z < height; z++) {
    const slice = planeOf(image, { ...index, slice: z }).values
    for (let i = 0; i < width; i++)
      values[z * width + i] = slice[index.slice * strides[through] + i * strides[across]]
  }
  return { width, height, values }
}
