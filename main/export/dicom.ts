import { randomBytes } from 'node:crypto'
import { encodeSeries, type Patient } from '../../src/export/dicom/series.ts'
import { correctionName, type Subject } from '../../src/export/image/subject.ts'
import { withoutExtension } from '../../src/scan/files.ts'
import { digestOf } from '../fingerprint.ts'
import { writeNumberedFiles } from './numbered-files.ts'

/** Every series of one scan belongs to the same study and frame of reference, and is itself new. */
export function writeDicom(folder: string, subject: Subject, patient?: Patient): Promise<void> {
  const { source, recipe } = subject.provenance
  const name = correctionName(subject)
  const study = [source?.fingerprint, patient?.name ?? '', patient?.id ?? '']
  const series = encodeSeries(subject, {
    studyUid: uidOf(digestOf(['study', ...study])),
    frameOfReferenceUid: uidOf(digestOf(['frame of reference', ...study])),
    seriesNumber:
      name === 'uncorrected' ? 1 : 2 + (Buffer.from(digestOf(recipe), 'hex').readUInt32LE() % 9998),
    freshUid: () => uidOf(randomBytes(16).toString('hex')),
    patient,
  })
  const prefix = `${withoutExtension(subject.scan.name)}_${name.replace(/\W+/g, '-')}_`
  return writeNumberedFiles(folder, [prefix, '.dcm'], series)
}

/** Under the root that needs no registration, which takes any 128-bit number. */
function uidOf(hex: string): string {
  return `2.25.${BigInt(`0x${hex}`)}`
}
