// What a block's own flags and counters say.
import { frameOf, KIND, type RecordLabels } from '../core/records.ts'
import { FLAG, type Block } from './blocks.ts'

/** Undefined for a block that is of no use. EPI's navigators are marked as feedback too. */
export function kindOf({ flags, isMultibandReference }: Block): number | undefined {
  if (flags & FLAG.noise) return KIND.noise
  if (flags & FLAG.stabilisation || isMultibandReference) return undefined
  if (flags & FLAG.phaseCorrection) return KIND.phaseCorrection
  if (flags & FLAG.feedback) return KIND.navigator
  if (flags & FLAG.referenceAndImage) return KIND.both
  return flags & FLAG.reference ? KIND.calibration : KIND.image
}

export function isImage(block: Block): boolean {
  const kind = kindOf(block)
  return kind === KIND.image || kind === KIND.both
}

export function isReversed({ flags }: Block): boolean {
  return (flags & FLAG.reversed) !== 0
}

/** Where its samples are, and when they were taken. */
export function storedLabels(block: Block): Partial<RecordLabels> {
  const { samples, channels, offset, channelStep, ticks } = block
  return { samples, coils: channels, offset, coilStride: channelStep, ticks }
}

export function countedLabels(block: Block): Partial<RecordLabels> {
  const { line, partition, slice, echo, average, segment, discardBefore, discardAfter } = block
  return Object.assign(storedLabels(block), {
    ...{ kind: kindOf(block), line, partition, slice, echo, average, segment },
    frame: frameOf(block.repetition, block.phase, block.set),
    discardBefore,
    discardAfter,
    reversed: Number(isReversed(block)),
    // Sequences that do not set these leave them at 0.
    centreLine: block.centreLine || NaN,
    centrePartition: block.centrePartition || NaN,
    centreSample: block.centreSample,
  })
}
