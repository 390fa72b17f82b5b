// Writes a scan's raw data in another format.
import { kspaceBlocks } from '../../src/export/raw/kspace-blocks.ts'
import { readScan } from '../../src/formats/read-scan.ts'
import { prepareScan, readOptionsOf } from '../../src/pipeline/prepare.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import { extensionOf, fileName, withoutExtension } from '../../src/scan/files.ts'
import { note, withoutRepeats, type Note } from '../../src/scan/notes.ts'
import { sampleReader, type SampleReader } from '../../src/scan/samples.ts'
import { calibrationScan, type Scan } from '../../src/scan/scan.ts'
import { withFiles } from '../files.ts'
import { asOneOutput, checkOutput, writeWhole, type Content } from '../output.ts'
import { formatOf } from './formats.ts'

const RAW_FORMATS = ['.h5', '.mrd', '.mat', '.npz', '.cfl'] as const

/** The recipe says how to read the scan, and supplies the facts that it lacks. No motion is corrected. */
export function writeRaw(
  path: string,
  recipe: Recipe,
  outputs: readonly string[],
  keepOversampling = false,
): Promise<Note[]> {
  return withFiles(async (files) => {
    for (const out of outputs) {
      formatOf(out, RAW_FORMATS, 'raw data')
      checkOutput(out, [path])
    }
    const scan = prepareScan(await readScan(path, files, readOptionsOf(recipe)), recipe)
    const reference = calibrationScan(scan)
    const sources = files.opened().map((source) => source.path)
    const notes = [...scan.notes]
    await asOneOutput(async () => {
      for (const out of outputs) {
        const parts = await encode(out, scan, sampleReader(scan, files), keepOversampling, notes)
        if (reference) {
          const apart = `${withoutExtension(out)}_calibration${extensionOf(out)}`
          const read = sampleReader(reference, files)
          parts.push(...(await encode(apart, reference, read, keepOversampling, [])))
          const text = `The reference lines are in ${fileName(apart)}. Give that file with --calibration.`
          notes.push(note('calibration-written-apart', text))
        }
        for (const [file, content] of parts) {
          checkOutput(file, sources)
          await writeWhole(file, content)
        }
      }
    })
    return withoutRepeats(notes)
  })
}

/** The files that make up one output. */
async function encode(
  out: string,
  scan: Scan,
  read: SampleReader,
  keepOversampling: boolean,
  notes: Note[],
): Promise<[path: string, content: Content][]> {
  const format = formatOf(out, RAW_FORMATS, 'raw data')
  if (format === '.h5' || format === '.mrd')
    return [[out, (await import('../../src/export/raw/ismrmrd.ts')).encodeIsmrmrd(scan, read)]]
  const blocks = kspaceBlocks(scan, read, keepOversampling, notes)
  if (format === '.cfl') {
    const stem = withoutExtension(out)
    const name = fileName(stem)
    if (scan.kind !== 'cartesian')
      notes.push(
        note(
          'trajectory-written-apart',
          `The trajectory is in ${name}_traj.cfl. To reconstruct: bart nufft -i -d ${scan.matrix.join(':')} ${name}_traj ${name} image`,
        ),
      )
    return (await import('../../src/export/raw/cfl.ts'))
      .encodeScanCfl(scan, blocks)
      .flatMap(({ suffix, header, data }): [string, Content][] => [
        [suffix ? `${stem}${suffix}.cfl` : out, data],
        [`${stem}${suffix}.hdr`, header],
      ])
  }
  const variables = (await import('../../src/export/raw/variables.ts')).scanVariables(
    scan,
    blocks,
    format === '.mat',
  )
  if (format === '.mat')
    return [[out, (await import('../../src/export/mat.ts')).encodeMat(variables)]]
  return [[out, (await import('../../src/export/npy.ts')).encodeNpz(variables)]]
}
