import { voxelSpacingMm } from '../../scan/geometry.ts'
import { counted, rounded } from '../../scan/notes.ts'
import type { Reconstructed } from '../layout/sources.ts'
import { joined, referencesOf } from './citations.ts'
import { motionSentences } from './motion.ts'
import { reconstructionSentences } from './reconstruction.ts'

/** A paragraph for a thesis: what was done and with which values. The works that it cites follow it. */
export function methodsText(result: Reconstructed, version: string): string {
  const sentences = [
    `Raw data (${acquisition(result)}) were processed with Stillscan ${version}.`,
    ...motionSentences(result),
    ...reconstructionSentences(result),
    outputSentence(result),
  ]
  const { text, works } = joined(sentences)
  const references = referencesOf(works)
  return `${[text, ...(references.length > 0 ? ['', 'References', ...references] : [])].join('\n')}\n`
}

function acquisition({ scan, image }: Reconstructed): string {
  const isCartesian = scan.kind === 'cartesian'
  return [
    `${image.matrix[2] > scan.slices ? '3D' : '2D'} ${isCartesian ? 'Cartesian' : 'non-Cartesian'}`,
    scan.fieldT && `${rounded(scan.fieldT)} T`,
    `${counted(Math.round(scan.profiles.count / scan.echoes), isCartesian ? 'profile' : 'readout')} of ${counted(scan.samples, 'sample')}`,
    counted(scan.coils, 'coil'),
    scan.echoes > 1 && `${scan.echoes} echoes`,
    scan.sequenceTrS
      ? `TR ${rounded(1000 * scan.sequenceTrS, 4)} ms`
      : scan.repetitionS && `${rounded(1000 * scan.repetitionS, 4)} ms between excitations`,
    scan.echoTimesS?.length &&
      `TE ${scan.echoTimesS.map((timeS) => rounded(1000 * timeS)).join('/')} ms`,
  ]
    .filter(Boolean)
    .join(', ')
}

function outputSentence({ scan, image: { matrix } }: Reconstructed): string {
  const axes = matrix[2] > 1 ? 3 : 2
  const spacing = voxelSpacingMm(scan, matrix).slice(0, axes)
  const voxel = spacing.every(Boolean)
    ? `, at a spacing of ${spacing.map((mm) => rounded(mm)).join(' × ')} mm`
    : ''
  return `The image matrix was ${matrix.slice(0, axes).join(' × ')}${voxel}.`
}
