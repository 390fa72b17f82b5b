import { gzipSync, strToU8, zipSync } from 'fflate'
import { range } from '../../src/numerics/statistics.ts'

export const TIMES_S = range(60).map((n) => Number((0.05 * n + (n > 30 ? 0.013 : 0)).toFixed(3)))
export const POSITIONS = range(60).map((n) => Number((7 * Math.sin(n / 6) - 1).toFixed(2)))

export function lines(
  row: (time: number, position: number, n: number) => string,
  end = '\n',
): string {
  return TIMES_S.map((time, n) => row(time, POSITIONS[n], n) + end).join('')
}

export function xlsx(): Uint8Array {
  const rows = lines(
    (time, position, n) =>
      `<row r="${n + 4}"><c r="B${n + 4}"><v>${time}</v></c><c r="C${n + 4}" s="1"><f>A1</f><v>${position}</v></c><c r="D${n + 4}"/></row>`,
  )
  const head =
    '<row r="1"><c r="B1" t="inlineStr"><is><t>Volunteer 3</t></is></c></row><row r="3"><c r="B3" t="s"><v>1</v></c><c r="C3" t="s"><v>0</v></c></row>'
  return zipSync({
    '[Content_Types].xml': strToU8('<Types/>'),
    'xl/sharedStrings.xml': strToU8(
      '<sst><si><r><t>z &amp; </t></r><r><t xml:space="preserve">(cm)</t></r></si><si><t>Time</t></si></sst>',
    ),
    'xl/worksheets/sheet1.xml': strToU8(
      `<worksheet><cols><col min="1"/></cols><sheetData>${head}${rows}</sheetData></worksheet>`,
    ),
  })
}

export function physLog(gradientsUntil = -1): string {
  const row = (n: number) =>
    `-41 17  -8 3  512 ${n - 500}  ${n <= gradientsUntil ? 9 : 0} 0 0 ${{ 10: '0010', 400: '0020', 900: '002A' }[n] ?? '0000'} 0020\r\n${n === 5 ? '#\r\n' : ''}`
  return `## Physlog file version = 2\r\n## 1 2 3\r\n# v1raw v2raw  v1 v2  ppu resp  gx gy gz mark mark2\r\n${range(1000).map(row).join('')}-41 17  -8`
}

export function siemensResp(samples: number, seconds: number): string {
  const values = range(samples).map(
    (n) => `${1000 + n}${n % 90 === 0 ? ' 5000' : ''}${n === 20 ? ' 5002 gain 7 and 12 6002' : ''}`,
  )
  const stop = (86_399_000 + 1000 * seconds) % 86_400_000
  return `1 2 20 2 5002 LOGVERSION_RESP 1 6002 ${values.join(' ')} 5003\r\nECG  Freq Per: 0 0\r\nLogStartMDHTime:  86399000\r\nLogStopMDHTime:   ${stop}\r\n6003\r\n`
}

export function bids(): Record<string, string | Uint8Array> {
  return {
    'sub-1_task-a_run-2_physio.tsv.gz': gzipSync(
      strToU8(lines((_, position, n) => `${100 * n}\t${n === 9 ? 'n/a' : position}\t0`)),
    ),
    'task-a_physio.json':
      '{"SamplingFrequency": 10, "StartTime": -1, "Columns": ["cardiac", "respiratory", "trigger"]}',
    'sub-1_task-a_physio.json': '{"SamplingFrequency": 25}',
    'sub-1_task-b_physio.json': '{"SamplingFrequency": 99}',
  }
}
