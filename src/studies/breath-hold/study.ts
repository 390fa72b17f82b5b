import { breathHoldSettings, designOf } from '../../simulate/breath-hold/settings.ts'
import { breathing, still } from '../../simulate/breath-hold/movements.ts'
import type { Study } from '../study.ts'
import {
  BREATH_S,
  combinationFigure,
  failureFigures,
  orderFigure,
  regionErrors,
} from './artefacts.ts'
import { Lab } from './lab.ts'
import { organs } from './organs.ts'
import { rescues } from './rescues.ts'

/** The middle slice hides what a shift does to the wall, which runs along z there. */
const LIVER_DOME_MM = 40

const settings = breathHoldSettings.pick({
  size: true,
  matrix: true,
  coils: true,
  snr: true,
  seed: true,
  moves: true,
})

export const breathHoldStudy: Study<typeof settings> = {
  name: 'breath-hold',
  title: 'Failed breath-holds',
  description:
    'The experiments of Ranjbar (2016) on a simulated abdomen, with the better methods beside them.',
  settings,
  async *run(given, runner) {
    const design = designOf(breathHoldSettings.parse(given), still)
    // Only the in-phase echo is scanned.
    const lab = new Lab({ ...design, echoTimesS: design.echoTimesS.slice(1) }, runner)
    const stillScan = lab.scan()
    yield { name: 'profile-order', figure: orderFigure(lab) }
    yield { name: 'coil-combination', figure: await combinationFigure(lab, stillScan) }
    yield {
      name: 'centre-and-periphery',
      figure: await lab.template('ranjbar-centre', stillScan, {}),
    }
    yield* failureFigures(lab)
    yield* regionErrors(lab, stillScan)
    yield* rescues(lab, runner)
    if (lab.design.coils > 1)
      yield* organs(new Lab({ ...lab.design, moves: 'organs' }, runner, LIVER_DOME_MM))
    const lateFailure = lab.scan(breathing(20, 0.55 * design.durationS, BREATH_S))
    for (const name of ['correction', 'errors'] as const)
      yield {
        name: `mask-${name}`,
        figure: await lab.template(`ranjbar-${name}`, lateFailure, {
          motion: 'mask',
          fill: 'pocs',
        }),
      }
  },
}
