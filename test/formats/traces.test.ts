import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { encodeMat } from '../../src/export/mat.ts'
import { encodeNpy } from '../../src/export/npy.ts'
import { cliOutput } from '../support/cli.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { saved } from './philips-files.ts'
import { traceOf } from './support.ts'
import { bids, lines, physLog, POSITIONS, siemensResp, TIMES_S, xlsx } from './trace-files.ts'

const clean = `time (s),z (cm)\n${lines((time, position) => `${time},${position}`)}`
const german = clean.replaceAll(',', ';').replaceAll('.', ',')
const read = (content: string | Uint8Array, options = {}) =>
  traceOf(saved({ 'trace.txt': content }), options)
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 5))

describe('a trace as text', () => {
  it.each<[string, string | Uint8Array]>([
    ['commas', clean],
    ['tabs and CRLF', clean.replaceAll(',', '\t').replaceAll('\n', '\r\n')],
    ['aligned spaces and CR', clean.replaceAll(',', '     ').replaceAll('\n', '\r  ')],
    ['semicolons and decimal commas', german],
    ['spaces and decimal commas', german.replaceAll(';', ' ')],
    ['quoted decimal commas', german.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ',')],
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16', Buffer.from(`\ufeff${german}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(clean, 'utf16le').swap16()],
    ['a Windows code page', Buffer.from(`Überprüfung 3, März\n${german}`, 'latin1')],
    [
      'titles, comments and empty rows',
      `Subject;12\nRate;20\n\n# made 2020-01-01\n${german.replaceAll('\n', ';;\n;;\n')}Mean;0,5\n`,
    ],
    ['a header in a comment', `# ${clean}`],
    [
      'units on a line of their own',
      `t\tz\ns\tcm\n${lines((time, position) => `${time}\t${position}`)}`,
    ],
    [
      'a counter, a label and milliseconds',
      `n,state,time_ms,z [cm]\n${lines((time, position, n) => `${n},ok,${Math.round(1000 * time)},${position}`)}`,
    ],
    ['units in the cells', lines((time, position) => `${time} s;${position} cm`)],
    [
      'thousands marks',
      `t (µs)\tz (cm)\n${lines((time, position) => `${Math.round(1e6 * time).toLocaleString('de')}\t${position.toLocaleString('de')}`)}`,
    ],
    ['minus signs', clean.replaceAll('-', '\u2212')],
    [
      'dates',
      `stamp,z (cm)\n${lines((time, position) => `${new Date(1e12 + 1000 * time).toISOString()},${position}`)}`,
    ],
    ['a spreadsheet', xlsx()],
  ])('reads the same with %s', async (_, content) => {
    expect((await read(content)).trace).toMatchObject({
      unit: 'cm',
      timesS: near(TIMES_S),
      values: POSITIONS,
    })
  })

  it('says what it assumes of one bare column, and obeys the flags', async () => {
    const text = lines((_, position) => position.toFixed(2).replace('.', ','))
    const { trace, assumed, notes } = await read(text)
    expect([trace.values, trace.timesS[1], assumed, notes.length]).toEqual([
      POSITIONS,
      0.02,
      { unit: true, clock: true },
      3,
    ])
    expect(await read(text, { traceDt: 0.1, traceUnit: 'cm' })).toMatchObject({
      trace: { unit: 'cm', timesS: { 1: 0.1 } },
      assumed: { unit: false, clock: false },
    })
  })

  it('picks the column that moves most, or the one that is named', async () => {
    const text = `t;x;y\n${lines((time, position) => `${time};${position / 2};${position}`)}`
    const columns = await Promise.all(
      [undefined, 'X', '1'].map(async (traceColumn) => (await read(text, { traceColumn })).column),
    )
    expect(columns).toEqual([2, 1, 1])
    await expect(read(text, { traceColumn: 'z' })).rejects.toThrow(
      /no column z. Its columns are 0 \(t\), 1 \(x\), 2 \(y\)/,
    )
  })

  it('converts metres, and bridges a missing value with a warning', async () => {
    const { trace, notes } = await read('t [s],z [m]\n0,0.001\n1,\n2,0.003\n3,0.002\n')
    expect(trace).toMatchObject({ unit: 'mm', timesS: [0, 2, 3], values: [1, 3, 2] })
    expect(notes).toMatchObject([
      { level: 'warning', text: expect.stringMatching(/lacks 1 value/) },
    ])
  })

  it.each([
    [clean.replace('\n0.5,', '\n0.5x,'), /Line 12 of trace.txt is not a row of 2 numbers: "0.5x/],
    [clean.replace('\n0.5,', '\n0.1,'), /do not keep rising/],
    ['only\nwords\n', /no columns of numbers/],
    ['1.5\n', /fewer than two samples/],
  ])('names what is wrong with a bad one (%#)', (text, cause) =>
    expect(read(text)).rejects.toThrow(cause),
  )
})

describe('the formats of recorders', () => {
  it('reads the belt of a SCANPHYSLOG, and finds the end of the scan', async () => {
    const { trace, isBelt, scanEndS } = await read(physLog())
    expect([trace.values.length, trace.values[0], trace.timesS[500], isBelt, scanEndS]).toEqual([
      1000,
      -500,
      1,
      true,
      1.8,
    ])
    expect((await read(physLog(799), { traceDt: 1 / 496 })).scanEndS).toBeCloseTo(799 / 496, 9)
  })

  it.each([50, 400])(
    'reads a Siemens log at %i Hz, across midnight and without its marks',
    async (rateHz) => {
      const { trace } = await read(siemensResp(2000, 2000 / rateHz + 0.02))
      expect(trace.values).toEqual(trace.values.map((_, n) => 1000 + n))
      expect([trace.values.length, trace.timesS[1]]).toEqual([2000, 1 / rateHz])
    },
  )

  it('takes the columns and the clock of BIDS physiology from the sidecars that apply', async () => {
    const { trace, scanStartS } = await traceOf(saved(bids()))
    expect([trace.values, trace.timesS[1], scanStartS]).toEqual([
      POSITIONS.toSpliced(9, 1),
      -0.96,
      0,
    ])
  })

  it('opens BIDS physiology by its sidecar', async () => {
    const sidecar = JSON.stringify({ SamplingFrequency: 4, Columns: ['respiratory'] })
    const contents = { 'sub-1_physio.json': sidecar, 'sub-1_run-1_physio.tsv': '3\n1\n2\n' }
    expect((await traceOf(saved(contents))).trace.timesS).toEqual([0, 0.25, 0.5])
    await expect(traceOf(saved({ ...contents, 'sub-1_run-2_physio.tsv': '1' }))).rejects.toThrow(
      /several traces/,
    )
  })

  it('reads time and position that were saved as two rows', async () => {
    const { trace } = await read(`${TIMES_S.join(' ')}\n${POSITIONS.join(' ')}\n`)
    expect(trace).toMatchObject({ timesS: near(TIMES_S), values: POSITIONS })
  })

  it('reads the few corners of a trace typed by hand in seconds', async () => {
    const { trace } = await read('t,z\n0,0\n10,0\n12,5\n35,5\n')
    expect(trace.timesS).toEqual([0, 10, 12, 35])
  })

  it('reads the arrays that Stillscan writes', async () => {
    const array = (...rows: number[][]) => ({
      shape: [rows.length, rows[0].length],
      values: Float64Array.from(rows.flat()),
    })
    for (const contents of [
      { 'a.npy': Buffer.concat(encodeNpy(array(TIMES_S, POSITIONS))) },
      { 'a.mat': Buffer.concat(encodeMat({ t: array(TIMES_S), pos: array(POSITIONS) })) },
    ])
      expect((await traceOf(saved(contents))).trace).toMatchObject({
        timesS: TIMES_S,
        values: POSITIONS,
      })
  })

  it.skipIf(lacks('scipy'))('reads arrays', async () => {
    const folder = temporaryFolder()
    await runPython(
      `
      from scipy.io import savemat
      folder, t, z = args
      np.save(folder + '/rows.npy', np.array([t, z]))
      np.save(folder + '/columns.npy', np.array([t, z]).T.copy())
      savemat(folder + '/named.mat', {'log': {'pos': z, 't': t}, 'gain': 2})
      savemat(folder + '/rate.mat', {'z': z, 'fs': 8})`,
      [folder, TIMES_S, POSITIONS],
    )
    for (const name of ['rows.npy', 'columns.npy', 'named.mat'])
      expect((await traceOf(join(folder, name))).trace).toMatchObject({
        timesS: TIMES_S,
        values: POSITIONS,
      })
    expect((await traceOf(join(folder, 'rate.mat'))).trace.timesS[8]).toBe(1)
  })
})

it('the trace command describes a recording', async () => {
  const path = saved({ 'a.csv': 'time (s),z (mm)\n0,1\n0.5,-2\n1,4\n1.5,3\n' })
  expect(JSON.parse(await cliOutput(['trace', path, '--json']))).toMatchObject({
    samples: 4,
    seconds: 1.5,
    min: -2,
    max: 4,
    unit: 'mm',
  })
})

describe.skipIf(lacks('shared'))('the trace command on real recordings', () => {
  it.each([
    ['sub-01_task-rest_run-01_physio.tsv.gz', 30600, 612, 1771, 'a.u.'],
    ['Liver_Trace 1.txt', 6517, 1303.2, 14.4, 'mm'],
    ['201205101522-UAC-1-N-138-6.csv', 1383, 138.3, 10.8, 'mm'],
  ])('describes %s', async (name, samples, seconds, span, unit) => {
    const facts = JSON.parse(await cliOutput(['trace', dataPath('traces', name), '--json']))
    expect({ ...facts, span: facts.max - facts.min }).toMatchObject({
      samples,
      seconds: expect.closeTo(seconds, 1),
      span: expect.closeTo(span, 1),
      unit,
    })
  })
})
