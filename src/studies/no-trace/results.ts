import type { Figure, PlotPanel } from '../../export/figure/figure.ts'
import { SIZES } from '../../export/figure/sizes.ts'
import type { Table } from '../../export/table.ts'
import { sharedWindow } from '../../export/window.ts'
import { extent, mean } from '../../numerics/statistics.ts'
import { SCANS, WAYS, type Trial } from './trial.ts'

const TITLES = ['Uncorrected', 'Found motion', 'True motion']

function groupsBy(trials: readonly Trial[], keyOf: (trial: Trial) => unknown): Trial[][] {
  return [...Map.groupBy(trials, keyOf).values()]
}

function meanError(trials: readonly Trial[], way: number): number {
  return mean(trials.map(({ outcomes }) => outcomes[way].nrmse))
}

/** A row for each scan, size and noise level, over the seeds. */
export function errorTable(trials: readonly Trial[]): Table {
  return {
    title: 'Errors with no trace',
    columns: [
      { name: 'scan', title: 'Scan' },
      { name: 'snr', title: 'SNR' },
      { name: 'rotation_deg', title: 'Turn (°)' },
      ...WAYS.map((way, n) => ({ name: `nrmse_${way}`, title: TITLES[n], decimals: 3 })),
      { name: 'share_mean', title: 'Mean share', decimals: 2 },
      { name: 'share_worst', title: 'Worst share', decimals: 2 },
      { name: 'corrected', title: 'Corrected' },
      { name: 'seeds', title: 'Seeds' },
    ],
    rows: groupsBy(trials, ({ scan, snr, rotationDeg }) => [scan, snr, rotationDeg].join()).map(
      (own) => {
        const shares = own.map(
          ({ outcomes: [uncorrected, found] }) => found.nrmse / uncorrected.nrmse,
        )
        const corrected = own.filter(
          ({ outcomes }) => outcomes[1].correction.method !== 'none',
        ).length
        const [{ scan, snr, rotationDeg }] = own
        return [
          scan,
          snr,
          rotationDeg,
          ...WAYS.map((_, way) => meanError(own, way)),
          mean(shares),
          extent(shares)[1],
          corrected,
          own.length,
        ]
      },
    ),
  }
}

/** A row for each scan, and a column for each noise level. */
export function errorFigure(trials: readonly Trial[]): Figure {
  const plot = (own: Trial[], column: number): PlotPanel => {
    const sizes = groupsBy(own, ({ rotationDeg }) => rotationDeg)
    return {
      kind: 'plot',
      title: `${SCANS[own[0].scan].title}, SNR ${own[0].snr}`,
      x: { label: 'Largest turn (°)' },
      y: { label: 'NRMSE', log: true },
      series: WAYS.map((_, way) => ({
        kind: 'line',
        markers: true,
        dashed: way === 2,
        label: column === 0 ? TITLES[way] : undefined,
        x: sizes.map(([{ rotationDeg }]) => rotationDeg),
        y: sizes.map((seeds) => meanError(seeds, way)),
      })),
    }
  }
  return {
    rows: groupsBy(trials, ({ scan }) => scan).map((own) =>
      groupsBy(own, ({ snr }) => snr).map(plot),
    ),
  }
}

/** Each scan's first seed at the first noise level, with the motion nearest to 4°. */
function shownTrials(trials: readonly Trial[]): Trial[] {
  const distance = ({ rotationDeg }: Trial): number => Math.abs(rotationDeg - 4)
  return groupsBy(trials, ({ scan }) => scan).map(
    (own) => own.toSorted((a, b) => distance(a) - distance(b))[0],
  )
}

export function imageFigure(trials: readonly Trial[]): Figure {
  const shown = shownTrials(trials)
  return {
    size: SIZES['two-columns'],
    letters: false,
    columnTitles: TITLES,
    rowTitles: shown.map(({ scan, rotationDeg }) => `${SCANS[scan].title}, ${rotationDeg}°`),
    rows: shown.map(({ scan, outcomes }) => {
      const measure = scan === 'volume' ? 'Volume NRMSE' : 'NRMSE'
      const window = sharedWindow(outcomes[2].plane.values)
      return outcomes.map(({ plane, nrmse }) => ({
        kind: 'image',
        plane,
        window,
        caption: `${measure} ${nrmse.toFixed(3)}`,
      }))
    }),
  }
}

export function poseFigure(trials: readonly Trial[]): Figure {
  return {
    rows: shownTrials(trials).map(({ scan, outcomes }) =>
      ['Turn (°)', 'Shift along x (px)', 'Shift along y (px)'].map((label, part): PlotPanel => ({
        kind: 'plot',
        title: part === 1 ? SCANS[scan].title : undefined,
        x: { label: 'Profile' },
        y: { label },
        series: [1, 2].map((way) => {
          const { rotationsRad, shiftsPx } = outcomes[way].correction.motion
          const y = rotationsRad.map((turnRad, p) =>
            part === 0 ? (turnRad * 180) / Math.PI : shiftsPx[3 * p + part - 1],
          )
          return {
            kind: 'line',
            x: y.map((_, p) => p),
            y,
            colour: way,
            dashed: way === 2,
            label: part === 0 ? TITLES[way] : undefined,
          }
        }),
      })),
    ),
  }
}
