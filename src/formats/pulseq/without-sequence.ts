// A Pulseq measurement whose .seq is not at hand. Its header describes no real scan.
import { note, warning } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import type { Block } from '../siemens/blocks.ts'
import { countedLabels } from '../siemens/labels.ts'
import { inSpatialOrder } from '../siemens/poses.ts'
import { alternates, posesOf, type Labelled, type Measured } from '../siemens/protocol.ts'
import { isVolume, phaseDesign, sliceSetting } from '../siemens/space.ts'

/** Without labels in the sequence, the line counter counts readouts and no line is the centre. */
function hasLineLabels(image: Block[]): boolean {
  return (
    image[0].centreLine > 0 || image.some(({ line }, i) => line !== (image[0].line + i) % 2 ** 16)
  )
}

export function labelledByCounters(
  { name, text, image, notes }: Measured,
  hasTrajectory: boolean,
): Labelled {
  const [{ samples, centreLine, centrePartition }] = image
  const isLabelled = hasLineLabels(image)
  const wayOut = 'Put the .seq beside it, or name it with --traj.'
  if (!hasTrajectory)
    notes.push(
      isLabelled && centreLine > 0
        ? note(
            'pulseq-sequence-missing',
            `${name} is a Pulseq scan without its .seq, so its lines are placed by their labels, and its field of view may be a placeholder. ${wayOut}`,
            { remedies: ask('traj') },
          )
        : warning(
            'pulseq-sequence-missing',
            `${name} is a Pulseq scan without its .seq, so its readouts are taken as Cartesian lines in the order of their numbers. The image is wrong if they are not, and its field of view may be a placeholder. ${wayOut}`,
            { remedies: ask('traj') },
          ),
    )
  const { numbers, poses } = inSpatialOrder(posesOf(image, isLabelled ? -1 : 1))
  const [read, phase, slab] = ['dReadoutFOV', 'dPhaseFOV', 'dThickness'].map((key) =>
    sliceSetting(text, key),
  )
  const lines = phaseDesign(
    image.map(({ line }) => line),
    centreLine,
    0,
  )
  const partitions = phaseDesign(
    image.map(({ partition }) => partition),
    centrePartition,
    0,
  )
  return {
    header: {
      spaces: [
        {
          axes: hasTrajectory
            ? [{ size: 0 }, { size: 0 }, { size: 0 }]
            : [{ size: samples }, lines, isVolume(image) ? partitions : { size: 1 }],
          fovMm: [read, phase, slab],
        },
      ],
      path: 'cartesian',
      epi: alternates(image) ? {} : undefined,
      poses,
    },
    labelsOf: (block) =>
      Object.assign(countedLabels(block), { slice: numbers.get(block.slice) ?? numbers.size }),
  }
}
