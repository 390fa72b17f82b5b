// What the six numbers of each format mean, and where their axes and centre lie in the image.
import { composed, rotated, rotationOf, type Rotation } from '../../numerics/rotation.ts'
import { add3, scale3 } from '../../scan/geometry.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, warning, type Note } from '../../scan/notes.ts'
import {
  PX_COLUMNS,
  type PoseFormat,
  type PoseFrame,
  type PoseTable,
} from '../../scan/pose-table.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { Scan, Vec3 } from '../../scan/scan.ts'
import { alongAxes, inverse, type Movement } from './movement.ts'
import type { PoseOptions } from '../options.ts'

interface Convention {
  rotation: (turnsRad: Vec3) => Rotation
  frame: PoseFrame
  centre: 'image' | 'isocentre'
  /** True where the numbers move the head back to the reference, and so undo what it did. */
  realigns: boolean
}

const aboutX = (rad: number): Rotation => rotationOf([rad, 0, 0])
const aboutY = (rad: number): Rotation => rotationOf([0, rad, 0])
const aboutZ = (rad: number): Rotation => rotationOf([0, 0, rad])
const product = (...factors: Rotation[]): Rotation => factors.reduce(composed)

/** MCFLIRT turns about the centre of mass, which its table does not give. */
const FSL: Convention = {
  rotation: ([x, y, z]) => product(aboutX(-x), aboutY(-y), aboutZ(-z)),
  frame: 'las',
  centre: 'image',
  realigns: true,
}

/** From FSL's construct_rotmat_euler, SPM's spm_matrix and AFNI's 3dvolreg. fMRIPrep reports as FSL does. */
const CONVENTIONS: Record<PoseFormat, Convention> = {
  stillscan: { rotation: rotationOf, frame: 'image', centre: 'image', realigns: false },
  tracker: { rotation: rotationOf, frame: 'scanner', centre: 'isocentre', realigns: false },
  fsl: FSL,
  fmriprep: FSL,
  spm: {
    rotation: ([x, y, z]) => product(aboutX(-x), aboutY(y), aboutZ(-z)),
    frame: 'ras',
    centre: 'isocentre',
    realigns: true,
  },
  afni: {
    rotation: ([x, y, z]) => product(aboutY(y), aboutX(x), aboutZ(z)),
    frame: 'scanner',
    centre: 'image',
    realigns: true,
  },
}

/** The signs bring a frame's axes to DICOM's. */
const FRAMES: Record<PoseFrame, { signs: Vec3; words: string }> = {
  image: { signs: [1, 1, 1], words: "the image's own axes" },
  scanner: { signs: [1, 1, 1], words: 'left, posterior and head' },
  ras: { signs: [-1, -1, 1], words: 'right, anterior and head' },
  las: { signs: [1, -1, 1], words: 'left, anterior and head' },
}

interface Interpretation {
  /** True where a row is a `Pose` as it stands. */
  isLiteral: boolean
  /** What the object did, along the image's axes and about the table's centre. */
  movementOf: (turnsRad: Vec3, shiftMm: Vec3) => Movement
  /** From the table's centre to each slice's pixel ⌊N/2⌋, along the image's axes. */
  sliceCentresMm: Vec3[]
}

/**
 * Settles what a table's six numbers mean: the order and signs of the turns, their axes, their
 * centre, and whether they are what the object did or what brings it back. Each program has its own
 * convention, which options can override, and a note states the one used.
 */
export function interpret(
  scan: Scan,
  table: PoseTable,
  options: PoseOptions,
  notes: Note[],
): Interpretation {
  const convention = CONVENTIONS[table.format]
  const { geometry } = scan
  const isInPixels = table.format === 'tracker' && PX_COLUMNS.some((px) => px in table.columns)
  const frame = options.posesFrame ?? (geometry && !isInPixels ? convention.frame : 'image')
  const centre = options.posesCentre ?? (frame === 'image' ? 'image' : convention.centre)
  if (!geometry && (frame !== 'image' || centre === 'isocentre'))
    throw new InputError(
      `${scan.name} does not say where it lies in the scanner, so ${table.name} cannot be brought from the scanner's coordinates to the image's.`,
      'Give the poses along the axes of the image, with --poses-frame image, and their centre with --poses-centre image or X,Y,Z.',
      [change("Use the image's axes and centre", { posesFrame: 'image', posesCentre: 'image' })],
    )
  const isOwn = table.format === 'stillscan' && frame === 'image' && centre === 'image'
  const inverts = convention.realigns !== (options.posesInvert ?? false)
  if (!isOwn || inverts) {
    const lacksAxes =
      !geometry && !options.posesFrame && !isInPixels && table.format !== 'stillscan'
    const about =
      typeof centre === 'string'
        ? { image: 'the centre of the image', isocentre: 'the isocentre' }[centre]
        : `the point ${centre.join(', ')} mm from the centre of the image`
    const text = `The poses of ${table.name} are taken as ${inverts ? 'the movements that bring the object back' : 'what the object did'}, with x, y and z along ${FRAMES[frame].words}${lacksAxes ? ` (${scan.name} does not say how it lies in the patient)` : ''}, and with turns about ${about}. --poses-invert, --poses-frame and --poses-centre override this.`
    notes.push(
      (lacksAxes ? warning : note)('poses-convention', text, {
        values: {
          format: table.format,
          frame,
          centre: typeof centre === 'string' ? centre : [...centre],
          inverted: inverts,
        },
        remedies: [
          change('Invert the poses', { posesInvert: !options.posesInvert }),
          ...ask('posesFrame', 'posesCentre'),
        ],
      }),
    )
  }
  const [x, y, z] = (geometry?.directions ?? []).map(
    (direction) => direction.map((part, axis) => part * FRAMES[frame].signs[axis]) as Vec3,
  )
  return {
    isLiteral: isOwn && !inverts,
    movementOf(turnsRad, shiftMm) {
      const stated = { rotation: convention.rotation(turnsRad), shiftMm }
      const done = inverts ? inverse(stated) : stated
      return frame === 'image' ? done : alongAxes(done, [x, y, z])
    },
    sliceCentresMm: isOwn ? [] : sliceCentresMm(scan, centre),
  }
}

/** Without a geometry, slices are taken to touch. The centre of a stack is its middle. */
function sliceCentresMm(
  { geometry, slices, fovMm }: Scan,
  centre: Required<PoseOptions>['posesCentre'],
): Vec3[] {
  const positions =
    geometry?.centresMm.map((position) => rotated(geometry.directions, position)) ??
    Array.from({ length: slices }, (_, slice): Vec3 => [0, 0, slice * (fovMm?.[2] ?? 0)])
  if (centre === 'isocentre') return positions
  const middle = scale3(add3(positions[0], positions[positions.length - 1]), 0.5)
  const point = centre === 'image' ? middle : add3(middle, [centre[0], centre[1], centre[2]])
  return positions.map((position) => add3(position, point, -1))
}
