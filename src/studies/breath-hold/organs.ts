// The same failures where only the organs move, which a shift makes worse.
import type { Cell } from '../../export/table.ts'
import type { Result } from '../../pipeline/process.ts'
import { breathing, cough } from '../../simulate/breath-hold/movements.ts'
import type { StudyOutput } from '../study.ts'
import { BREATH_S } from './artefacts.ts'
import { ERROR_TITLE, type Lab } from './lab.ts'

const AMPLITUDE_MM = 20
const METHODS = [
  { name: 'uncorrected', title: 'Uncorrected', motion: 'none' },
  { name: 'shift', title: 'Shift undone', motion: 'shift' },
  { name: 'warp', title: 'Warp undone', motion: 'warp' },
] as const

export async function* organs(lab: Lab): AsyncGenerator<StudyOutput> {
  const { durationS } = lab.design
  const cases = {
    'Cough across the centre': cough(AMPLITUDE_MM, (durationS - BREATH_S) / 2, BREATH_S),
    'Breathing from the start': breathing(AMPLITUDE_MM, 0.05 * durationS, BREATH_S),
  }
  const rows: Cell[][] = []
  for (const [title, movement] of Object.entries(cases)) {
    const trial = lab.scan(movement)
    const results: Result[] = []
    for (const { motion } of METHODS) results.push(await lab.reconstruct(trial, { motion }))
    rows.push([title, ...results.map(({ image }) => lab.nrmse(image))])
    yield {
      name: `organs-${title.toLowerCase().replaceAll(' ', '-')}`,
      figure: {
        title: `${title}, where only the organs move`,
        columnTitles: METHODS.map((method) => method.title),
        rowTitles: ['Image', ERROR_TITLE],
        rows: [
          results.map(({ image }) => lab.panel(image)),
          results.map(({ image }) => lab.errorPanel(image)),
        ],
      },
    }
  }
  const errors = METHODS.map(({ name, title }) => ({ name, title, decimals: 3 }))
  yield {
    name: 'organs',
    table: {
      title: `NRMSE inside the body, where only the organs move, by ${AMPLITUDE_MM} mm`,
      columns: [{ name: 'motion', title: 'Motion' }, ...errors],
      rows,
    },
  }
}
