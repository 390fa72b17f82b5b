import { Option, type Command } from 'commander'
import { encodeNpy } from '../../src/export/npy.ts'
import { readBareTrajectory } from '../../src/formats/bare-trajectory.ts'
import { ballMeasure, largestRadius } from '../../src/numerics/points.ts'
import { sum } from '../../src/numerics/statistics.ts'
import { voronoiWeights } from '../../src/recon/density/voronoi.ts'
import { EDGE_TREATMENTS, type EdgeTreatment } from '../../src/recon/options.ts'
import { extensionOf } from '../../src/scan/files.ts'
import { counted, note, rounded, warning } from '../../src/scan/notes.ts'
import { checkOutput, writeWhole } from '../output.ts'
import { WrongCall } from '../wrong-call.ts'
import { addSessionFlags, printNotes, withWorkbench, type SessionFlags } from './session.ts'

interface DcfFlags extends SessionFlags {
  output: string
  edge: EdgeTreatment
}

const UNCLOSED_RIM = warning(
  'rim-cells-open',
  'With --edge none, cells at the rim are far too large. Unbounded ones are cut off at about twice the largest radius.',
)

export function define(command: Command): void {
  command
    .argument('<TRAJECTORY>', 'A real .npy of [shot, sample, 2 or 3], in any unit.')
    .requiredOption('-o, --output <W.npy>', "Each cell's area or volume, as [shot, sample].")
    .addOption(
      new Option('--edge <EDGE>', 'Whether to extend the readouts, which keeps the rim cells true.')
        .choices(EDGE_TREATMENTS)
        .default('extend'),
    )
  addSessionFlags(command).action(dcf)
}

async function dcf(path: string, flags: DcfFlags): Promise<void> {
  if (extensionOf(flags.output) !== '.npy')
    throw new WrongCall(`dcf cannot write ${flags.output}.`, 'Name an output that ends in .npy.')
  checkOutput(flags.output, [path])
  const { k, shape, weights } = await withWorkbench(flags, (workbench, job) =>
    workbench.withRunner(async (runner) => {
      const trajectory = await readBareTrajectory(path, runner.files)
      const { k, samples } = trajectory
      return { ...trajectory, weights: await voronoiWeights(k, samples, flags.edge, runner) }
    }, job),
  )
  await writeWhole(flags.output, encodeNpy({ shape, values: weights }))
  const share = sum(weights) / ballMeasure(largestRadius(k), k.dimensions)
  const region = k.dimensions === 2 ? 'disc' : 'ball'
  const total = `The ${counted(weights.length, 'weight')} add up to ${rounded(share, 4)} times the ${region} that the trajectory reaches.`
  printNotes([
    note('weights-total', total, { values: { weights: weights.length, share } }),
    ...(flags.edge === 'none' ? [UNCLOSED_RIM] : []),
  ])
}
