import { readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { describe, expect, it } from 'vitest'
import { sortTask } from '../../main/api/sort-files.ts'
import { receiveUpload } from '../../main/api/uploads.ts'
import { withFiles } from '../../main/files.ts'
import { inlineRunner } from '../../src/work/task.ts'
import { scanOf } from '../formats/support.ts'
import { cliOutput } from '../support/cli.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { brukerFiles } from './bruker-files.ts'
import { pFile } from './ge-files.ts'
import { line, pulseqFiles } from './pulseq-files.ts'
import { saved } from './support.ts'
import { PATIENT } from './twix-bytes.ts'
import { plainLines } from './twix-scans.ts'

const [SURNAME] = PATIENT.split('^')
const root = dirname(
  saved({
    'P00001.7': pFile(),
    ...pulseqFiles(plainLines().map(({ ky }) => ({ sweeps: [line(ky)] }))),
    'table.dat': '1 2\n3 4\n',
  }),
)
const study = join(root, SURNAME)
saved({ subject: `##$SUBJECT_name=<${PATIENT}>`, '10/resp.txt': '0 1\n1 2\n2 1\n' }, study)
for (const scan of ['2', '10']) saved(brukerFiles(), join(study, scan))

async function sorted(...given: string[]) {
  const paths = given.map((path) => join(root, path))
  const { scans, traces, images } = await withFiles((files) =>
    inlineRunner({ files, progress: () => undefined }).run(sortTask, { paths, known: [] }),
  )
  return [scans.map(({ path }) => path), traces, images].map((list) =>
    list.map((path) => relative(root, path).replaceAll('\\', '/').replace(SURNAME, 'study')),
  )
}

describe('what is chosen or dropped', () => {
  it.each<[string[], string[][]]>([
    [['.'], [['P00001.7', 'scan.dat'], [], []]],
    [
      ['scan.seq', 'scan.dat'],
      [['scan.dat'], [], []],
    ],
    [[SURNAME], [['study/2/fid', 'study/10/fid'], [], []]],
    [[`${SURNAME}/2`], [['study/2/fid'], [], []]],
    [
      ['acqp', 'method', 'pdata/1/2dseq', 'resp.txt'].map((name) => `${SURNAME}/10/${name}`),
      [['study/10/fid'], ['study/10/resp.txt'], []],
    ],
    [[`${SURNAME}/2/pdata/1/2dseq`], [[], [], ['study/2/pdata/1/2dseq']]],
  ])('is sorted into scans, traces and references: %s', async (given, parts) =>
    expect(await sorted(...given)).toEqual(parts),
  )

  it('keeps its folders when a browser sends it, and cannot leave them', async () => {
    const send = (folder: string) =>
      receiveUpload(
        new Request(`http://localhost/?name=reco&folder=${folder}`, { method: 'POST', body: '##' }),
      )
    expect(await send('5/pdata/1')).toMatch(/dropped-\w+.5.pdata.1.reco$/)
    await expect(send('5/../..')).rejects.toThrow(/cannot be used/)
  })

  it('is a study, whose scans are named', () =>
    expect(scanOf(study)).rejects.toThrow(/ParaVision study, with the scans 2, 10/))
})

it('a batch takes each scan once, and no output holds the patient’s name', async () => {
  const output = temporaryFolder()
  await cliOutput(['batch', root, '-o', output, '--format', 'nii,dicom,mat', '--threads', '1'])
  const written = readdirSync(output, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => statSync(join(output, name)).isFile())
  expect(written.filter((name) => name.endsWith('.nii')).sort()).toEqual(
    ['P00001', `${SURNAME}/10`, `${SURNAME}/2`, 'scan'].map((stem) => `${stem}.nii`),
  )
  // The summary of the whole folder lists its paths, of which the study's is one.
  const exports = written.filter((name) => /\.(nii|dcm|mat)$/.test(name))
  expect(
    exports.filter((name) => readFileSync(join(output, name), 'latin1').includes(SURNAME)),
  ).toEqual([])
})
