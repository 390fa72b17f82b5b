import { encodeCsv } from '../../export/csv.ts'
import { imageArray } from '../../export/image/arrays.ts'
import { encodeNpy } from '../../export/npy.ts'
import { encodeIsmrmrd } from '../../export/raw/ismrmrd.ts'
import type { Table } from '../../export/table.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { Preset } from '../simulation.ts'
import { headSettings } from './settings.ts'
import { simulateHead, type SimulatedHead } from './simulate.ts'

const POSE_HEADER = 'shot,time_s,rotation_x_deg,rotation_y_deg,rotation_deg,dx_mm,dy_mm,dz_mm'

export const headPreset: Preset<typeof headSettings> = {
  name: 'head',
  title: 'A head that turns and shifts',
  description:
    'A turbo spin echo, 3D, radial or PROPELLER scan of a head that moves under fixed coils, as ISMRMRD.',
  settings: headSettings,
  simulate(settings, runner) {
    const head = simulateHead(settings, runner)
    const { scan, truth, maps } = head
    const csv = new TextEncoder().encode(encodeCsv(poseTable(head)))
    // The coil axis stays, even for one coil.
    const shape = [maps.coils, ...imageArray(truth).shape]
    return {
      files: [
        {
          role: 'scan',
          suffix: '.h5',
          content: encodeIsmrmrd(scan, sampleReader(scan, runner.files)),
        },
        { role: 'poses', suffix: '_poses.csv', content: [csv] },
        { role: 'truth', suffix: '_truth.npy', content: encodeNpy(imageArray(truth)) },
        { role: 'maps', suffix: '_maps.npy', content: encodeNpy({ ...imageArray(maps), shape }) },
      ],
      // Poses need no `motion`.
      recipe: {},
    }
  },
}

/** A shot's time is that of its first profile. */
function poseTable({ scan, poses }: SimulatedHead): Table {
  return {
    columns: POSE_HEADER.split(',').map((name) => ({ name })),
    rows: poses.map(({ turnsRad, shiftMm }, shot) => [
      shot,
      scan.timesS[scan.shots.indexOf(shot)],
      ...turnsRad.map((angle) => (180 * angle) / Math.PI),
      ...shiftMm,
    ]),
  }
}
