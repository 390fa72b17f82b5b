// All that a reader hands to `assembleScan`.
import type { ComplexArray } from '../../numerics/complex.ts'
import type { Points } from '../../numerics/points.ts'
import type { ByteSource } from '../../scan/files.ts'
import type { Note } from '../../scan/notes.ts'
import type { NumberFormat } from '../../scan/numbers.ts'
import type { Receiver } from '../../scan/receiver.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { TrajectoryUnit } from '../read-options.ts'
import type { Header } from './header.ts'
import type { Records } from './records.ts'

export interface RawScan {
  /** The file's name, for messages, and the path by which it opens again. */
  name: string
  path: string
  /** As `info` prints it. */
  format: string
  header: Header
  /** `assembleScan` writes what it settles into their columns. */
  records: Records
  samples: SamplesInFile | DecodedSamples
  trajectory?: StoredTrajectory | Arms
  /** Why the records stop early, as a sentence. The core refuses the scan without --allow-partial. */
  shortfall?: string
  /** The reader's own. The core adds to them. */
  notes: Note[]
}

/** Pairs of real and imaginary parts at each record's `offset`. They stay in the file. */
export interface SamplesInFile {
  kind: 'file'
  /** Undefined where the file is missing, and the scan can only be described. */
  source: ByteSource | undefined
  /** Little-endian float32 unless given. */
  numbers?: NumberFormat
  /** One complex factor for each coil. */
  coilFactors?: number[]
  /** Each coil's byte, where no stride describes them. A record's `offset` is then its first index here. */
  offsets?: Float64Array
  /** One entry for each record. */
  receiver?: Receiver
}

/** For samples that cannot be read in place. The image's are copied into memory. */
interface DecodedSamples {
  kind: 'decoded'
  /** All of the record's samples, in the order stored. */
  read(record: number, coil: number): ComplexArray
}

/** A position for each stored sample. If all lie along lines, the scan is read as Cartesian. */
export interface StoredTrajectory {
  kind: 'stored'
  /** As [sample, axis], paired with the samples whether or not the record is reversed. May be empty. */
  pointsOf(record: number): Float32Array | Float64Array
  /** Found from its reach unless given. */
  unit?: TrajectoryUnit
}

/** A finished trajectory. Each record's `line` is its arm, from 0. */
export interface Arms {
  kind: 'arms'
  /** In cycles per pixel, as [arm, sample, axis]. */
  k: Points
  matrix: Vec3
  fovMm?: Vec3
  weights?: Float32Array
}
