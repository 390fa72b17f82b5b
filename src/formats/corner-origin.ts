// --origin corner, for k-space that was made by an FFT of an image without its fftshift.
import { applyPhaseRamp } from '../numerics/complex.ts'
import type { Calibration, Scan } from '../scan/scan.ts'
import type { ReadOptions } from './read-options.ts'

/** For a corner, adds the phase ramps that bring the first pixel of the image from x = 0 to its place. */
export function withOrigin(scan: Scan, origin: ReadOptions['origin']): Scan {
  if (origin !== 'corner' || scan.kind !== 'cartesian') return scan
  const { calibration } = scan
  return { ...withRamps(scan), ...(calibration && { calibration: withRamps(calibration) }) }
}

function withRamps<Lines extends Calibration>(scan: Lines): Lines {
  const { axes, profiles, samples, storage } = scan
  const [x, y, z] = axes.map(({ period }) => (2 * Math.PI * (period >> 1)) / period)
  const startRadOf = (p: number): number =>
    x * axes[0].first + y * profiles.ky[p] + z * profiles.kz[p]
  if (storage.kind === 'memory') {
    const values = storage.values.slice()
    for (let row = 0; 2 * samples * row < values.length; row++)
      applyPhaseRamp(
        values.subarray(2 * samples * row, 2 * samples * (row + 1)),
        startRadOf(row % profiles.count),
        x,
      )
    return { ...scan, storage: { ...storage, values } }
  }
  const { layouts, layoutOfProfile, phaseRadOfProfile } = storage
  return {
    ...scan,
    storage: {
      ...storage,
      layouts: layouts.map((layout) => ({
        ...layout,
        phaseStepRad: layout.phaseStepRad + x * layout.step,
      })),
      phaseRadOfProfile: phaseRadOfProfile.map(
        (phaseRad, p) =>
          (phaseRad + startRadOf(p) + x * layouts[layoutOfProfile[p]].start) % (2 * Math.PI),
      ),
    },
  }
}
