// What a reader says about its scan as a whole. There is no field for a name, a date or a site, so
// none can reach an export.
import type { Span } from '../../numerics/fft/line-plan.ts'
import type { SpokeOrder } from '../../numerics/spokes.ts'
import type { Geometry, Vec3 } from '../../scan/scan.ts'

export interface AxisDesign {
  /** Points of the encoded grid, with oversampling and whatever partial Fourier skips. 0 if unknown. */
  size: number
  /** The encoded field of view over the displayed one. 1 unless given. */
  oversampling?: number
  /** The displayed matrix. A Cartesian scan takes it only to round size / oversampling. */
  pixels?: number
  /** The line or partition at k = 0. The records' own comes first, and the signal checks both. */
  centre?: number
  /** The first and the last number of a line. They count spokes of which the file lacks some. */
  limits?: [number, number]
  /**
   * The k of the whole scan, where the file is exact about them. `size` and all centres along this
   * axis are then taken as they are.
   */
  range?: Span
}

export interface Space {
  /** The readout, the lines and the partitions. A 2D scan has one partition. */
  axes: [AxisDesign, AxisDesign, AxisDesign]
  /** As displayed, of one slice or slab. 0 along an axis where it is not known. */
  fovMm?: Vec3
}

/** In DICOM's patient space: +x left, +y posterior, +z head. */
export interface SlicePose {
  /** Of the pixel ⌊N/2⌋. */
  centreMm: Vec3
  /** Along rising x, y and z of the array that a centred inverse DFT of the records gives. */
  directions: Geometry['directions']
}

/** A readout gradient with ramps, in any one unit of time. */
export interface Ramps {
  rampUp: number
  flatTop: number
  rampDown: number
  /** From the start of the ramp to the start of sampling, and the length of sampling. */
  delay: number
  duration: number
  isSine?: boolean
}

export interface Epi {
  /** For samples taken on the ramps: the gradient, or each sample's kx in steps of the grid, rising. */
  sampling?: Ramps | number[]
}

/** A breathing belt or the like, on the clock of the records' `ticks`. */
export interface Breathing {
  ticks: number[]
  values: number[]
}

export interface Header {
  /** Most files have one. The image is in the space with the most image records. */
  spaces: Space[]
  /** `curved` needs `RawScan.trajectory` or the user's. Spokes are computed where there is neither. */
  path: 'cartesian' | 'curved' | SpokeOrder
  /** Set for trains of alternating echoes whose ghost is still to be corrected. */
  epi?: Epi
  /** Whether reference lines have the image's contrast and numbers. If unset, their samples decide. */
  calibration?: 'integrated' | 'separate'
  /** By the records' `slice`. Slices that are numbered out of their order in space get sorted. */
  poses?: Map<number, SlicePose>
  /** What the scanner shows as left to right and as top to bottom. */
  shown?: Geometry['shown']

  /** The length of the records' `ticks`. Without it they only show the pauses between trains. */
  tickS?: number
  /** The sequence's TR: between two excitations of one slice. */
  repetitionS?: number
  /** By the records' `echo`. */
  echoTimesS?: (number | undefined)[]
  /** Lines for each excitation. */
  trainLength?: number
  /** True where the records' `spinEcho` counts echoes of one excitation, and not pulses of one shot. */
  hasSpinEchoTrains?: boolean
  fieldT?: number
  /** True where fat gains phase from echo to echo. */
  reversedPrecession?: boolean
  /** Along a navigator's rising x, as in `SlicePose`. */
  navigatorDirectionOf?(record: number): Vec3
  /** Each is called only when that trace is asked for, with `tickS` or else what TR suggests for it. */
  breathing?: ((tickS: number) => Breathing | Promise<Breathing>)[]
}
