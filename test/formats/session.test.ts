import { basename, dirname } from 'node:path'
import { describe, expect, it } from 'vitest'
import { withFiles } from '../../main/files.ts'
import { encodeNpy } from '../../src/export/npy.ts'
import { listSession } from '../../src/formats/session.ts'
import { commandOutput } from '../support/command.ts'
import { listFiles, saved } from './philips-files.ts'

const list = listFiles([], [])['raw_001.list']
const npy = (shape: number[], complex: boolean) =>
  Buffer.concat(encodeNpy({ shape, complex, values: new Float32Array(complex ? 128 : 64) }))
const trace = '1\n2\n3\n'

const folder = dirname(
  saved({
    'raw_013.list': list,
    'raw_013.data': 'x',
    'series_13.txt': trace,
    'RAW_2.LIST': list,
    'series_002.npy': npy([64], false),
    'raw_020.list': '',
    'series_21.txt': trace,
    'raw_030.list': list,
    'left_30.csv': trace,
    'right_30.csv': trace,
    'breath13.npy': npy([8, 8], true),
    'breath13_trace.txt': trace,
    'breath13_motion.csv': trace,
    'breath13_truth.npy': npy([8, 8], false),
    'T1_weighted.npy': npy([8, 8], true),
    'lost.data': 'x',
    'result.npy': npy([8, 8], true),
    'result.npy.json': '{}',
    'cpx_013.list': list,
    'README.txt': 'Scan 13 moved.',
    '._raw_013.list': 'x',
  }),
)

describe('a folder as a session', () => {
  it('pairs each scan with the trace of its name or number, and guesses no further', async () => {
    const { scans, unpairedTraces, notes } = await withFiles((files) => listSession(folder, files))
    expect(scans.map(({ name, trace }) => [name, trace && basename(trace)])).toEqual([
      ['breath13.npy', 'breath13_trace.txt'],
      ['lost.data', undefined],
      ['RAW_2.LIST', 'series_002.npy'],
      ['raw_013.list', 'series_13.txt'],
      ['raw_020.list', undefined],
      ['raw_030.list', undefined],
      ['T1_weighted.npy', undefined],
    ])
    expect(unpairedTraces.map((path) => basename(path))).toEqual([
      'left_30.csv',
      'right_30.csv',
      'series_21.txt',
    ])
    expect(notes[0].text).toMatch(/left_30.csv and right_30.csv/)
  })

  it('is shown by info', async () => {
    expect(await commandOutput(['info', folder])).toMatch(/^raw_013.list +series_13.txt$/m)
  })
})
