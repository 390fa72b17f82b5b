import { describe, expect, test } from 'vitest'
import { PACKAGE_TABLES } from '../poses/support.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { saved } from './philips-files.ts'
import { traceOf } from './support.ts'
import { physLog, POSITIONS } from './trace-files.ts'

const read = (text: string, options = {}) => traceOf(saved({ 'trace.txt': text }), options)
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 5))
const STEP_S = 0.05
const TIMES_S = POSITIONS.map((_, n) => Number((n * STEP_S).toFixed(2)))
const lines = (row: (time: number, position: number, n: number) => string) =>
  TIMES_S.map((time, n) => `${row(time, POSITIONS[n], n)}\n`).join('')
/** A trigger swings further than the breathing does. */
const trigger = (n: number) => 50 * (n % 2)
const LABCHART = `Interval=\t${STEP_S} s\nExcelDateTime=\t4.5e+004\t01/05/2025 15:08:44.15\nChannelTitle=\tVolume trigger\tResp\nRange=\t10.000 V\t10.000 V\n`
const BIOPAC = `a.acq\r\n${1000 * STEP_S} msec/sample\r\n2 channels\r\nTrigger\r\nVolts\r\nRSP100C\r\nVolts\r\n`

test.each([
  [
    "Siemens's ticks, under more names than cells",
    `LogDataType = RESP\nSampleTime  = 20\n\nACQ_TIME_TICS  CHANNEL  VALUE  SIGNAL\n\n${lines((time, position, n) => `  ${17280000 + Math.round(400 * time)}  RESP  ${position}${n === 7 ? '  RESP_TRIGGER' : ''}`)}`,
    'a.u.',
  ],
  [
    'LabChart, with a comment',
    LABCHART +
      lines(
        (time, position, n) => `${time}\t${trigger(n)}\t${position}${n === 3 ? '\t#* 2 deep' : ''}`,
      ),
    'a.u.',
  ],
  [
    'LabChart without times, in its own unit and with decimal commas',
    `${LABCHART}UnitName=\t*\tcm\n${lines((_, position, n) => `${trigger(n)}\t${position}`)}`.replaceAll(
      '.',
      ',',
    ),
    'cm',
  ],
  [
    'AcqKnowledge, in minutes',
    `${BIOPAC}min\tCH1\tCH9\t\r\n\t99\t99\t\r\n${lines((time, position, n) => `${time / 60}\t${trigger(n)}\t${position}\t`)}`,
    'a.u.',
  ],
  [
    'AcqKnowledge without times',
    `${BIOPAC}CH1\tCH9\r\n99\t99\r\n${lines((_, position, n) => `${trigger(n)}\t${position}`)}`,
    'a.u.',
  ],
  [
    'Varian',
    `[Header]\nData_layout=amplitude,phase,timestamp,validflag,ttlin,mark,ttlout\nSamples_per_second=25\nScale_factor=10.0\n[Data]\n${lines((time, position, n) => `${position / 10},${n % 6},${Math.round(185666 + 1000 * time)},0,1,${n % 9 ? '' : 'P'},0`)}`,
    'mm',
  ],
  [
    'a clock in a later column',
    lines((time, position) => `${position},${Math.round(1000 * time)}`),
    'mm',
  ],
  [
    'a table with empty last columns',
    `time,z (cm),event,remark\n${lines((time, position) => `${time},${position},,`)}`,
    'cm',
  ],
])('finds the breathing and its clock in %s', async (_, text, unit) => {
  const { trace, isBelt, notes } = await read(text)
  expect(trace.values).toEqual(near(POSITIONS))
  expect(trace.timesS.map((timeS) => timeS - trace.timesS[0])).toEqual(near(TIMES_S))
  expect(isBelt ? 'a.u.' : trace.unit).toBe(unit)
  expect(notes.filter(({ level }) => level === 'warning')).toEqual([])
})

describe('rows that lack a value keep their place', () => {
  test.each(['n/a', 'NaN', ''])('where another column starts and ends with "%s"', async (gap) => {
    const other = (n: number) => (n < 5 || n > POSITIONS.length - 4 ? gap : n % 3)
    for (const text of [
      `pulse\tresp\n${lines((_, position, n) => `${other(n)}\t${position}`)}`,
      `resp,pulse\n${lines((_, position, n) => `${position},${other(n)}`)}`,
    ])
      expect((await read(text, { traceDt: STEP_S })).trace).toMatchObject({
        values: POSITIONS,
        timesS: near(TIMES_S),
      })
  })

  test('where the one column starts late', async () => {
    const { trace } = await read(
      lines((_, position, n) => (n < 5 ? 'n/a' : String(position))),
      { traceDt: STEP_S },
    )
    expect(trace).toMatchObject({ values: POSITIONS.slice(5), timesS: near(TIMES_S.slice(5)) })
  })
})

test.each(['t_comp_cor_00', 's1', 't2', 'ms_error'])(
  'a column named %s is no clock',
  async (name) => {
    const text = `resp\t${name}\n${lines((_, position, n) => `${position}\t${n === 0 ? 'n/a' : Math.sin(n)}`)}`
    const { trace, assumed } = await read(text)
    expect([trace.values, assumed.clock]).toEqual([POSITIONS, true])
  },
)

test.each([
  ['commas', ',', ''],
  ['tabs', '\t', ''],
  ['spaces', ' ', ''],
  ['an index', ',', ','],
])(
  'a Philips log that was saved as a table with %s reads as the log does',
  async (_, separator, index) => {
    const log = physLog()
    const rows = log.split(/\r?\n/).filter((line) => /v1raw|^[^#]/.test(line))
    const table = rows.map(
      (line, n) =>
        (index && n > 0 ? n : '') +
        index +
        line.replace('#', '').trim().split(/\s+/).join(separator),
    )
    const [{ trace, scanEndS }, again] = [await read(log), await read(table.join('\n'))]
    expect(scanEndS).toBeGreaterThan(0)
    expect(again).toMatchObject({ trace, scanEndS, isBelt: true })
  },
)

test("reads one column of fMRIPrep's confounds", async () => {
  const [, , text] = PACKAGE_TABLES.find(([format]) => format === 'fmriprep')!
  const { trace } = await read(text, { traceColumn: 'trans_z', traceDt: 2 })
  expect([trace.values.length, trace.values[0], trace.timesS.at(-1)]).toEqual([30, 0.4, 58])
})

test.skipIf(lacks('shared')).each([
  ['traces/rpm.vxp', {}, 3823, 152.9],
  ['poses/test_desc-confounds_regressors.tsv', { traceColumn: 'trans_z', traceDt: 2 }, 30, 58],
])('reads the real %s', async (name, options, samples, seconds) => {
  const { timesS } = (await traceOf(dataPath(name), options)).trace
  expect([timesS.length, timesS.at(-1)! - timesS[0]]).toEqual([samples, expect.closeTo(seconds, 1)])
})
