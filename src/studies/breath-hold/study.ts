import { breathHoldSettings, designOf } from '../../simulate/breath-hold/preset.ts'
import { still } from '../../simulate/breath-hold/movements.ts'
import type { Study } from '../study.ts'
import {
  combinationFigure,
  failureFigures,
  orderFigure,
  regionErrors,
  removalFigure,
} from './artefacts.ts'
import { Lab } from './lab.ts'
import { rescues } from './rescues.ts'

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
    yield { name: 'centre-and-periphery', figure: await removalFigure(lab, stillScan, runner) }
    yield* failureFigures(lab)
    yield* regionErrors(lab, stillScan)
    yield* rescues(lab, runner)
  },
}
