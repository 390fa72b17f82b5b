/** Who wrote a table of poses, which settles its signs, its axes and its centre of rotation. */
export const POSE_FORMATS = ['stillscan', 'tracker', 'fsl', 'spm', 'afni', 'fmriprep'] as const
export type PoseFormat = (typeof POSE_FORMATS)[number]

export const FORMAT_TITLES: Record<PoseFormat, string> = {
  stillscan: 'Stillscan',
  tracker: 'a tracker',
  fsl: 'FSL',
  spm: 'SPM',
  afni: 'AFNI',
  fmriprep: 'fMRIPrep',
}

/** A table's axes: the image array's, or the patient's as DICOM (scanner), SPM (ras) or FSL (las) has them. */
export const POSE_FRAMES = ['image', 'scanner', 'ras', 'las'] as const
export type PoseFrame = (typeof POSE_FRAMES)[number]

/** Each as x, y and z. */
export const TURN_COLUMNS = ['rotation_x_deg', 'rotation_y_deg', 'rotation_deg'] as const
export const PX_COLUMNS = ['dx_px', 'dy_px', 'dz_px'] as const
export const MM_COLUMNS = ['dx_mm', 'dy_mm', 'dz_mm'] as const
export const POSE_COLUMNS = [
  'shot',
  'time_s',
  'weight',
  ...TURN_COLUMNS,
  ...PX_COLUMNS,
  ...MM_COLUMNS,
] as const
export type PoseColumn = (typeof POSE_COLUMNS)[number]

/** Known motion as its file gave it: in these units, but with the format's own signs and axes. */
export interface PoseTable {
  name: string
  format: PoseFormat
  /** Of one length, and without gaps. A turn or shift that is left out is 0. */
  columns: Partial<Record<PoseColumn, number[]>>
}

export function rowCount({ columns }: PoseTable): number {
  return Object.values(columns).at(0)?.length ?? 0
}

export const DEG_PER_RAD = 180 / Math.PI

/** A column of a file, and the factor that brings its values to that column's unit. */
export type Meaning = [column: PoseColumn, factor: number]

const RADIANS = TURN_COLUMNS.map((column): Meaning => [column, DEG_PER_RAD])
const MILLIMETRES = MM_COLUMNS.map((column): Meaning => [column, 1])

/** The programs that write six columns and no header. AFNI's are roll, pitch, yaw, dS, dL and dP. */
const BARE_LAYOUTS = {
  fsl: [...RADIANS, ...MILLIMETRES],
  spm: [...MILLIMETRES, ...RADIANS],
  afni: [
    ['rotation_deg', 1],
    ['rotation_x_deg', 1],
    ['rotation_y_deg', 1],
    ['dz_mm', 1],
    ['dx_mm', 1],
    ['dy_mm', 1],
  ],
} satisfies Record<string, Meaning[]>
export type BareFormat = keyof typeof BARE_LAYOUTS

export function isBareFormat(format: PoseFormat): format is BareFormat {
  return format in BARE_LAYOUTS
}

export function bareTable(name: string, format: BareFormat, six: readonly number[][]): PoseTable {
  const columns: PoseTable['columns'] = {}
  BARE_LAYOUTS[format].forEach(([column, factor], i) => {
    columns[column] = six[i].map((value) => value * factor)
  })
  return { name, format, columns }
}
