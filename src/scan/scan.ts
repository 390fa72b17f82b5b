import type { EchoFilter } from './echo-filter.ts'
import type { Note } from './notes.ts'
import type { NumberFormat } from './numbers.ts'
import type { Receiver } from './receiver.ts'

export type Vec3 = [x: number, y: number, z: number]

/** In DICOM's patient space. */
export interface Geometry {
  /** Unit vectors along rising x, y and z of the image array. */
  directions: [Vec3, Vec3, Vec3]
  /** For each slice or slab, the position of its pixel ⌊N/2⌋. */
  centresMm: Vec3[]
  /** Each slice's own directions, where they differ, as in a localiser. */
  sliceDirections?: [Vec3, Vec3, Vec3][]
  /** What the scanner shows as left to right and as top to bottom, where the file says. */
  shown?: { right: Vec3; down: Vec3 }
}

type Label = 'frame' | 'echo' | 'slice' | 'ky' | 'kz' | 'excitation'

/**
 * The readouts in the order taken, as one column for each label. In a Cartesian scan `ky` and `kz`
 * are signed, with 0 at the centre; otherwise `ky` is the readout's arm of the trajectory. The
 * echoes of one excitation share its number, and so its time.
 */
export type Profiles = { count: number } & Record<Label, Int32Array>

export function emptyProfiles(count: number): Profiles {
  const column = (): Int32Array => new Int32Array(count)
  return {
    count,
    frame: column(),
    echo: column(),
    slice: column(),
    ky: column(),
    kz: column(),
    excitation: column(),
  }
}

/** How one kind of stored vector becomes a row of `Scan.samples` values. */
export interface RowLayout {
  count: number
  /** Stored sample n lands at `start + step·n`, times exp(i·n·phaseStepRad). */
  start: number
  step: 1 | -1
  phaseStepRad: number
  /** Where given, the vector that is laid out so is what this filter makes of the stored samples. */
  echo?: EchoFilter & { samples: number; isReversed: boolean }
}

/** Vectors of samples that stay in their file until they are needed. */
export interface FileStorage {
  kind: 'file'
  path: string
  /** In bytes, as [profile, coil]. Float64 holds offsets past 2³². */
  offsets: Float64Array
  layouts: RowLayout[]
  layoutOfProfile: Uint32Array
  phaseRadOfProfile: Float32Array
  /** Little-endian float32 unless given. */
  numbers?: NumberFormat
  /** Present where the vectors are a Philips receiver's integers. */
  receiver?: Receiver
  /** One complex factor for each stored coil. */
  coilFactors?: number[]
}

export interface MemoryStorage {
  kind: 'memory'
  /** Complex, as [coil, profile, sample]. */
  values: Float32Array
}

/** What one sample of a profile reads as, whatever the storage holds. */
export interface Patch {
  profile: number
  sample: number
  /** Complex, for each coil in use, before `coilMixing` and `scale`. */
  values: number[]
}

/** The navigators and breathing waveforms in a scan's file, and how to open it again for them. */
export interface OwnTraces {
  path: string
  mix?: number
  data?: string
  traces: { name: string; kind: 'navigator' | 'waveform' }[]
}

interface ScanBase {
  name: string
  format: string
  coils: number
  echoes: number
  slices: number
  frames: number
  /** Per profile. */
  samples: number
  profiles: Profiles
  /** Of each profile, where shots are known. `shotsOf` gives them for every scan. */
  shots?: Int32Array
  storage: FileStorage | MemoryStorage
  /** The file's values are the stored ones times this, which keeps float32 sums in range. */
  scale: number
  /** Complex samples of noise alone, one array for each coil. */
  noise?: Float32Array[]
  /** Where some coils are switched off: how many the storage holds, and which are in use. */
  coilChoice?: { stored: number; kept: number[] }
  /** A complex matrix [coil, stored coil] that is applied as the samples are read. */
  coilMixing?: Float32Array
  /** Samples that were mended. */
  patches?: Patch[]
  /** From one excitation to the next: TR, over the number of slices that take turns within it. */
  repetitionS?: number
  /** The sequence's TR, where the file states it. */
  sequenceTrS?: number
  /** Of each profile, from the first one, where the file has a clock of its own. */
  timesS?: Float64Array
  dwellS?: number
  echoTimesS?: number[]
  fieldT?: number
  /** True where fat gains phase from echo to echo, against the convention of `recon/dixon`. */
  reversedPrecession?: boolean
  /** Of one slice or slab, so z is a 2D slice's thickness. 0 along an axis where it is not known. */
  fovMm?: Vec3
  geometry?: Geometry
  ownTraces?: OwnTraces
  notes: Note[]
}

/** One axis of a Cartesian scan. Pixel j is Σ s(k)·exp(2πi·k·(j − ⌊pixels/2⌋)/period). */
export interface EncodedAxis {
  first: number
  count: number
  period: number
  pixels: number
  /** The encoded field of view over the displayed one, before `pixels` was rounded. */
  oversampling: number
}

export interface CartesianScan extends ScanBase {
  kind: 'cartesian'
  axes: [EncodedAxis, EncodedAxis, EncodedAxis]
  /** True where a sample that is 0 in every coil was not acquired. */
  zerosAreGaps?: boolean
  /** The kx that each echo covers, where some cover less than the readout's axis. */
  echoSpans?: { first: number; count: number }[]
  calibration?: Calibration
}

/** Lines that calibrate parallel imaging and stay out of the image. They serve every frame and echo. */
export type Calibration = Pick<
  CartesianScan,
  'profiles' | 'samples' | 'axes' | 'storage' | 'zerosAreGaps'
>

export interface NonCartesianScan extends ScanBase {
  kind: 'non-cartesian'
  matrix: Vec3
  /** In cycles per pixel, as [arm, sample, axis]. */
  trajectory: { dimensions: 2 | 3; coordinates: Float64Array }
  /** The file's density weights, as [arm, sample]. */
  densityWeights?: Float32Array
}

export type Scan = CartesianScan | NonCartesianScan

/** The calibration as a scan of its own, read through the scan's choice and mixing of coils. */
export function calibrationScan(scan: Scan): CartesianScan | undefined {
  if (scan.kind !== 'cartesian' || !scan.calibration) return undefined
  const { calibration, name, format, coils, slices, scale, notes } = scan
  const { coilChoice, coilMixing, fovMm, geometry } = scan
  const countOf = (labels: Int32Array): number => labels.reduce((a, b) => Math.max(a, b), 0) + 1
  return {
    ...{ name, format, coils, slices, scale, notes, coilChoice, coilMixing, fovMm, geometry },
    ...calibration,
    kind: 'cartesian',
    echoes: countOf(calibration.profiles.echo),
    frames: countOf(calibration.profiles.frame),
  }
}

/** The matrix of one slice or slab, without oversampling. */
export function acquiredMatrix(scan: Scan): Vec3 {
  return scan.kind === 'cartesian'
    ? [scan.axes[0].pixels, scan.axes[1].pixels, scan.axes[2].pixels]
    : scan.matrix
}

/** The user's N, [X, Y] or [X, Y, Z] as three sizes. An axis that was not encoded keeps its size. */
export function expandMatrix(asked: readonly number[] | undefined, own: Vec3): Vec3 {
  if (!asked) return own
  const [x, y = x, z = asked.length === 1 ? x : own[2]] = asked
  return [x, own[1] > 1 ? y : 1, own[2] > 1 ? z : 1]
}

export function excitationCount({ profiles }: Scan): number {
  return profiles.excitation.reduce((a, b) => Math.max(a, b), 0) + 1
}
