import * as z from 'zod'
import { POSE_COLUMNS, POSE_FORMATS, POSE_FRAMES } from '../../scan/pose-table.ts'
import { about } from '../settings.ts'
import { positive } from './values.ts'

const poses = about('Poses')

const tableSchema = z
  .object({
    name: z.string(),
    format: z.enum(POSE_FORMATS),
    columns: z.partialRecord(z.enum(POSE_COLUMNS), z.array(z.number()).min(1)),
  })
  .refine(
    ({ columns }) => new Set(Object.values(columns).map(({ length }) => length)).size === 1,
    'A table of poses needs columns of one length',
  )

export const POSE_FIELDS = {
  poses: tableSchema.optional(),

  posesFrame: z
    .enum(POSE_FRAMES)
    .optional()
    .meta(
      poses(
        "The table's x, y and z: those of the image array; the patient's left, posterior and head (scanner); right, anterior and head (ras); or left, anterior and head (las). The format's own, unless set.",
      ),
    ),
  posesCentre: z
    .union([z.enum(['image', 'isocentre']), z.array(z.number()).length(3)])
    .optional()
    .meta(
      poses(
        "What the table's turns are about: the centre of the image, the isocentre, or a point in mm from the centre of the image, along the image's axes.",
        'image|isocentre|X,Y,Z',
      ),
    ),
  posesDt: positive
    .optional()
    .meta(poses('The time from one row to the next, for a table without a clock.', 'S')),
  posesOffset: z
    .number()
    .optional()
    .meta(poses("The table's time at the first profile. 0, unless set.", 'S')),
  posesInvert: z
    .boolean()
    .optional()
    .meta(poses('Undoes the inverse of each pose. Use it if the correction doubles the motion.')),
}

/** What a recipe without poses holds. */
export const NO_POSES = {
  poses: undefined,
  posesFrame: undefined,
  posesCentre: undefined,
  posesDt: undefined,
  posesOffset: undefined,
  posesInvert: undefined,
} satisfies Record<keyof typeof POSE_FIELDS, undefined>
