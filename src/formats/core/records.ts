// What a reader says about each readout of its file, as one column for each label.
import { damaged } from '../damaged.ts'

/** A reader lists only these. It leaves out dummies, feedback and whatever else its file holds. */
export const KIND = {
  image: 0,
  /** A line of the image that is also a reference line for parallel imaging. */
  both: 1,
  /** A reference line alone. `Header.calibration` says whether it may join the image. */
  calibration: 2,
  noise: 3,
  /** A straight echo that follows the subject's motion. */
  navigator: 4,
  /** An EPI echo without phase encoding, before the train that it corrects. */
  phaseCorrection: 5,
  /** Image data that is not to be used. It still took its time. */
  rejected: 6,
} as const

/** One readout of all coils. A reader gives what it knows, and the rest is as in `UNSTATED`. */
export interface RecordLabels {
  kind: number
  /** The file's own counters, from any origin. Of a non-Cartesian readout, `line` is the arm. */
  line: number
  partition: number
  slice: number
  echo: number
  /** Any number that rises with the frame. `frameOf` makes one of several counters. */
  frame: number
  average: number
  /** The shot, or the place along the echo train: vendors differ, and the core finds out which. */
  segment: number
  /** Which of `Header.spaces` describes it. */
  space: number

  /** Complex values of one coil, with those to discard. */
  samples: number
  coils: number
  /** These two, and `centreSample`, count in the order stored. */
  discardBefore: number
  discardAfter: number
  /** The sample at kx = 0. That of a reversed echo may also be counted after reversing it. */
  centreSample: number
  /** 1 where kx falls along the stored samples. */
  reversed: number
  /** The line and the partition at k = 0, where each record states them. */
  centreLine: number
  centrePartition: number
  /** The sample at kx is multiplied by exp(i·(phaseRad + kx·phaseStepRad)), as for an offset or a sign. */
  phaseRad: number
  phaseStepRad: number
  /** Of EPI on ramps: how far the receiver moved the slice along the readout, in encoded fields of view. */
  offCentre: number

  /** The byte at which the first coil's samples start, and the bytes from there to the next coil's. */
  offset: number
  /** 0 where the coils follow one another without a gap. */
  coilStride: number

  /** The time stamp, in units of `Header.tickS`. A clock that is noted only now and then serves too. */
  ticks: number
  dwellS: number
  /** Only where the file is sure of them: any numbers that the records of one share. Both rise. */
  excitation: number
  shot: number
  /** The place along a train of spin echoes and of gradient echoes, from 0, where a counter gives it. */
  spinEcho: number
  gradientEcho: number
}

/** NaN and −1 stand for "not known". */
const UNSTATED: RecordLabels = {
  ...{ kind: KIND.image, line: 0, partition: 0, slice: 0, echo: 0, frame: 0, average: 0 },
  ...{ segment: 0, space: 0, samples: 0, coils: 1, discardBefore: 0, discardAfter: 0 },
  ...{ centreSample: NaN, reversed: 0, centreLine: NaN, centrePartition: NaN },
  ...{ phaseRad: 0, phaseStepRad: 0, offCentre: 0, offset: 0, coilStride: 0 },
  ...{ ticks: NaN, dwellS: NaN, excitation: -1, shot: -1, spinEcho: NaN, gradientEcho: NaN },
}

type Label = keyof RecordLabels
const LABELS = Object.keys(UNSTATED) as Label[]
const COLUMN_OF = new Map<string, number>(LABELS.map((label, i) => [label, i]))
const WIDE: Label[] = ['frame', 'phaseRad', 'phaseStepRad', 'offset', 'ticks', 'dwellS']

/** In the order taken. */
export type Records = { count: number } & Record<Label, Float32Array | Float64Array>

/** Float32 holds every whole number up to here. */
export const MOST_RECORDS = 2 ** 23

/** Collects records one at a time, so that memory follows what a file holds and not what it claims. */
export class RecordList {
  count = 0
  private readonly file: string
  private columns: Records[Label][]

  /** `room` spares the growing where the count is known. */
  constructor(file: string, room = 256) {
    this.file = file
    this.columns = LABELS.map((label) => columnOf(label, Math.max(1, room)))
  }

  add(record: Partial<RecordLabels>): void {
    if (this.count === MOST_RECORDS)
      throw damaged(this.file, `it lists more than ${MOST_RECORDS} readouts, which is the limit`)
    if (this.count === this.columns[0].length)
      this.columns = this.columns.map((old, i) => {
        const longer = columnOf(LABELS[i], 2 * old.length)
        longer.set(old)
        return longer
      })
    for (const label in record) {
      const value = record[label as Label]
      const column = COLUMN_OF.get(label)
      if (value !== undefined && column !== undefined) this.columns[column][this.count] = value
    }
    this.count++
  }

  finish(): Records {
    const { count, columns } = this
    const entries = LABELS.map((label, i) => [label, columns[i].subarray(0, count)])
    return { count, ...Object.fromEntries(entries) } as Records
  }
}

function columnOf(label: Label, length: number): Records[Label] {
  const column = WIDE.includes(label) ? new Float64Array(length) : new Float32Array(length)
  return UNSTATED[label] === 0 ? column : column.fill(UNSTATED[label])
}

/** One frame number from three counters of 16 bits, the slowest first. */
export function frameOf(repetition: number, phase = 0, set = 0): number {
  return (repetition * 2 ** 16 + phase) * 2 ** 16 + set
}

export function recordsOfKind({ count, kind }: Records, ...kinds: number[]): number[] {
  const found: number[] = []
  for (let r = 0; r < count; r++) if (kinds.includes(kind[r])) found.push(r)
  return found
}

export function keptSamples({ samples, discardBefore, discardAfter }: Records, r: number): number {
  return samples[r] - discardBefore[r] - discardAfter[r]
}
