// Twisted projections: spirals on cones about kz (Boada et al., 1997), as Ouwerkerk uses them.
import { range } from '../../numerics/statistics.ts'
import { designReadout, onCone } from './readout.ts'
import type { Design, Trajectory } from './trajectory.ts'

interface ConesDesign extends Design {
  /** In all, with the one along kz. */
  readouts: number
  /** False leaves out the straight readout along +kz, which otherwise comes last. */
  axial?: boolean
}

const GOLDEN_TURN_RAD = Math.PI * (3 - Math.sqrt(5))

/**
 * The cones are a Nyquist step apart at |k| = 0.5. Readouts leave the centre straight, and twist
 * from the radius at which their neighbours on the cone are a step away. All share one |k|(t).
 */
export function spiralsOnCones(design: ConesDesign): Trajectory {
  const { matrix, readouts, axial = true } = design
  const twisted = readouts - Number(axial)
  const cones = coneCounts(Math.min(twisted, Math.ceil((Math.PI * matrix) / 2)), twisted)
  const onset = twisted / (2 * Math.PI * matrix ** 2)
  // The narrowest cone bends the most, so it sets the pace.
  const narrowRad = cones[0].polarRad
  const twist = (radius: number): number => radius / (onset ** 2 * Math.sin(narrowRad))
  const { radii, azimuthsRad, dwellS } = designReadout({ polarRad: narrowRad, twist }, design)
  const coordinates = new Float64Array(3 * readouts * radii.length)
  let at = 0
  const addReadout = (polarRad: number, startRad: number): void => {
    const slower = polarRad > 0 ? Math.sin(narrowRad) / Math.sin(polarRad) : 0
    for (let n = 0; n < radii.length; n++, at += 3)
      coordinates.set(onCone(radii[n], polarRad, startRad + slower * azimuthsRad[n]), at)
  }
  cones.forEach(({ polarRad, count }, cone) => {
    for (const n of range(count))
      addReadout(polarRad, cone * GOLDEN_TURN_RAD + (2 * Math.PI * n) / count)
  })
  if (axial) addReadout(0, 0)
  return { k: { dimensions: 3, coordinates }, arms: readouts, samples: radii.length, dwellS }
}

/** One readout for each cone, and the rest in proportion to its band of the sphere. */
function coneCounts(cones: number, readouts: number): { polarRad: number; count: number }[] {
  const before = (cone: number): number =>
    cone + Math.round(((readouts - cones) * (1 - Math.cos((Math.PI * cone) / cones))) / 2)
  return range(cones).map((cone) => ({
    polarRad: (Math.PI * (cone + 0.5)) / cones,
    count: before(cone + 1) - before(cone),
  }))
}
