// The corrections of section 4.2 of Ranjbar (2016), with the better methods beside them.
import type { Figure } from '../../export/figure/figure.ts'
import type { Cell } from '../../export/table.ts'
import { THESIS } from '../../motion/trace/mask.ts'
import type { Result } from '../../pipeline/process.ts'
import type { RecipeInput } from '../../pipeline/recipe.ts'
import { profileOrder } from '../../simulate/breath-hold/design.ts'
import { breathing, cough, drift, type Movement } from '../../simulate/breath-hold/movements.ts'
import type { TaskContext } from '../../work/task.ts'
import type { StudyOutput } from '../study.ts'
import { BREATH_S } from './artefacts.ts'
import { kspacePanel } from './kspace-panel.ts'
import { ERROR_TITLE, tracePanel, type Lab } from './lab.ts'

const AMPLITUDE_MM = 20
const THESIS_PROFILES = 10682

function casesOf(durationS: number): Record<string, Movement> {
  const coughAt = (share: number): Movement =>
    cough(AMPLITUDE_MM, share * durationS - BREATH_S / 2, BREATH_S)
  const breathingFrom = (share: number): Movement =>
    breathing(AMPLITUDE_MM, share * durationS, BREATH_S)
  return {
    'Cough before the centre': coughAt(0.38),
    'Cough across the centre': coughAt(0.5),
    'Cough after the centre': coughAt(0.66),
    'Breathing from the start': breathingFrom(0.05),
    'Breathing from past the middle': breathingFrom(0.54),
    'Breathing near the end': breathingFrom(0.8),
    Drift: drift(AMPLITUDE_MM, durationS),
  }
}

export async function* rescues(lab: Lab, context: TaskContext): AsyncGenerator<StudyOutput> {
  // The published smoothing covers about 5 s, which is fewer profiles in a smaller scan.
  const maskSmooth = Math.round(
    (THESIS.smoothProfiles * profileOrder(lab.design).length) / THESIS_PROFILES,
  )
  const methods: [name: string, title: string, recipe: RecipeInput][] = [
    ['uncorrected', 'Uncorrected', {}],
    ['thesis_mask', 'Thesis mask', { motion: 'mask', preset: 'thesis', maskSmooth }],
    ['mask_pocs', 'Tight mask, POCS', { motion: 'mask', fill: 'pocs' }],
    ['shift', 'Shift undone', { motion: 'shift' }],
  ]
  const rows: Cell[][] = []
  for (const [title, movement] of Object.entries(casesOf(lab.design.durationS))) {
    const trial = lab.scan(movement)
    const results: Result[] = []
    for (const [, , recipe] of methods) results.push(await lab.reconstruct(trial, recipe))
    const auto = await lab.reconstruct(trial, { motion: 'auto' })
    rows.push([
      title,
      ...[...results, auto].map(({ image }) => lab.nrmse(image)),
      auto.correction.method,
    ])
    const figure: Figure = {
      title,
      columnTitles: methods.map(([, name]) => name),
      rowTitles: ['Image', ERROR_TITLE, 'k-space', ''],
      rows: [
        results.map(({ image }) => lab.panel(image)),
        results.map(({ image }) => lab.errorPanel(image)),
        results.map(({ correction }) =>
          kspacePanel(trial.scan, correction.motion.weights, context),
        ),
        [1, 2].map((n) => ({
          ...tracePanel(trial.trace, results[n]),
          title: methods[n][1],
          span: 2,
          aspect: 0.45,
        })),
      ],
    }
    yield { name: title.toLowerCase().replaceAll(' ', '-'), figure }
  }
  const { image } = await lab.reconstruct(lab.scan())
  rows.push(['No motion', lab.nrmse(image), null, null, null, null, null])
  const errors = [...methods, ['auto', 'Auto']].map(([name, title]) => ({
    name,
    title,
    decimals: 3,
  }))
  const columns = [
    { name: 'motion', title: 'Motion' },
    ...errors,
    { name: 'auto_picked', title: 'Auto picked' },
  ]
  yield {
    name: 'corrections',
    table: {
      title: `NRMSE inside the body, over the whole volume, with ${AMPLITUDE_MM} mm of motion`,
      columns,
      rows,
    },
  }
}
