import type { Command } from 'commander'
import { kspaceBlocks } from '../../src/export/raw/kspace-blocks.ts'
import { readScan } from '../../src/formats/read-scan.ts'
import { prepareScan, readOptionsOf } from '../../src/pipeline/prepare.ts'
import { parseRecipe, recipeSchema } from '../../src/pipeline/recipe.ts'
import { fileName, withoutExtension } from '../../src/scan/files.ts'
import { note, withoutRepeats, type Note } from '../../src/scan/notes.ts'
import { sampleReader, type SampleReader } from '../../src/scan/samples.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { formatOf } from '../export/formats.ts'
import { withFiles } from '../files.ts'
import { asOneOutput, checkOutput, writeWhole, type Content } from '../output.ts'
import { addReadingFlags } from './reading-flags.ts'
import { addSessionFlags, printNotes } from './session.ts'
import { givenSettings, type Flags } from './setting-flags.ts'

interface ConvertFlags extends Flags {
  output: string[]
  keepOversampling?: boolean
}

const FORMATS = ['.h5', '.mrd', '.mat', '.npz', '.cfl'] as const

export async function define(command: Command): Promise<void> {
  command
    .argument('<FILE>', 'The scan: any one of its files.')
    .requiredOption(
      '-o, --output <OUT>',
      'Repeatable: ISMRMRD .h5, .mat, .npz or BART .cfl.',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option(
      '--keep-oversampling',
      "Keeps the readout's oversampling in .mat, .npz and .cfl, as ISMRMRD always does.",
    )
  addSessionFlags(command).action(convert)
  await addReadingFlags(command, [
    'duration',
    'tr',
    'dwell',
    'te',
    'field',
    'excludeCoils',
    'whiten',
  ])
}

async function convert(path: string, flags: ConvertFlags): Promise<void> {
  for (const out of flags.output) {
    formatOf(out, FORMATS, 'raw data')
    checkOutput(out, [path])
  }
  const recipe = parseRecipe(givenSettings(flags, recipeSchema))
  await withFiles(async (files) => {
    const scan = prepareScan(await readScan(path, files, readOptionsOf(recipe)), recipe)
    const read = sampleReader(scan, files)
    const sources = files.opened().map((source) => source.path)
    const notes = [...scan.notes]
    await asOneOutput(async () => {
      for (const out of flags.output) {
        for (const [file, content] of await encode(
          out,
          scan,
          read,
          flags.keepOversampling === true,
          notes,
        )) {
          checkOutput(file, sources)
          await writeWhole(file, content)
        }
      }
    })
    printNotes(withoutRepeats(notes))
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
  const format = formatOf(out, FORMATS, 'raw data')
  if (format === '.h5' || format === '.mrd')
    return [[out, (await import('../../src/export/raw/ismrmrd.ts')).encodeIsmrmrd(scan, read)]]
  const blocks = kspaceBlocks(scan, read, keepOversampling, notes)
  if (format === '.cfl') {
    const stem = withoutExtension(out)
    const name = fileName(stem)
    if (scan.kind !== 'cartesian')
      notes.push(
        note(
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
