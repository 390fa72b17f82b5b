// The one source of coil maps.
import { fieldOf } from '../../model/coarse.ts'
import type { Equations } from '../../model/equations.ts'
import type { CoilMaps } from '../../model/model.ts'
import { SMOOTH_CYCLES } from '../../model/smooth-maps.ts'
import { type ComplexArray } from '../../numerics/complex.ts'
import { range } from '../../numerics/statistics.ts'
import { isAtRest } from '../../scan/motion.ts'
import { localMaps, normaliseMaps } from '../adaptive.ts'
import { measuredRegion, isCalibration, type CalibrationPlane } from '../parallel/calibration.ts'
import { ESPIRIT_REGION, espiritMaps } from './espirit.ts'
import { jointMaps } from './joint.ts'

/**
 * The least matrix on which fitted maps are smoothed. Chosen: on a smaller one, the neighbourhood
 * of a pixel is wider than the maps' own detail.
 */
const ROOM_TO_SMOOTH = 64
/**
 * The radius of the centre of k-space, in cycles per pixel. Chosen: a fifth of the way to the edge.
 */
const CENTRE = 0.1

/** True if the object changes its place under the coils. */
export function movesUnderCoils({ coilsMove, states }: Equations): boolean {
  return !coilsMove && !states.every(isAtRest)
}

/**
 * The sensitivity Sc of each coil, such that its image is Sc·x. A still Cartesian plane with a full
 * centre takes ESPIRiT, which is quick and copes with folding. Every other scan takes the joint
 * fit.
 *
 * The maps of a still object have a root sum of squares of 1. Those of a moving one keep the coils'
 * shading where the scan shows it, as the shading would otherwise move with the object.
 */
export function coilMaps(equations: Equations, report: (share: number) => void): CoilMaps {
  const plane = stillCentre(equations)
  const region = plane && measuredRegion(plane, ESPIRIT_REGION)
  if (plane && region && isCalibration(region)) {
    const [width, height] = equations.shape
    const sets = espiritMaps(plane.kspace, plane.size[0], region, [width, height])
    return range(plane.kspace.length).map((coil) => sets.map((maps) => maps[coil]))
  }
  const isRigid = !equations.field && movesUnderCoils(equations)
  const fitted = jointMaps(equations, report, isRigid ? SMOOTH_CYCLES.underMotion : undefined)
  return trustedPart(fitted, equations).map((map) => [map])
}

/** Of the fitted maps, keeps their shading too or only their ratios, which `localMaps` takes. */
function trustedPart(fitted: ComplexArray[], equations: Equations): ComplexArray[] {
  const ratios = (): ComplexArray[] => localMaps(fitted, equations.shape)
  // Under a warp the fit can put the sign of opposed water and fat into the maps.
  if (equations.field) return ratios()
  if (movesUnderCoils(equations)) return revisitsCentre(equations) ? fitted : ratios()
  // The fit can put a common zero into all maps. Its neighbourhood still shows their ratios.
  const hasRoom = fieldOf(equations).every((size) => size === 1 || size >= ROOM_TO_SMOOTH)
  return hasRoom ? ratios() : normaliseMaps(fitted)
}

/**
 * True if the centre of k-space is taken over most of the scan. Otherwise it sees too few poses to tell
 * the coils' shading from the object's, and a fitted shading does more harm than none.
 */
function revisitsCentre({ positions, shape }: Equations): boolean {
  if (positions.kind !== 'lines') return true
  const { ky, kz } = positions
  const rows = range(ky.length).filter(
    (row) => Math.hypot(ky[row] / shape[1], kz[row] / shape[2]) <= CENTRE,
  )
  return rows[rows.length - 1] - rows[0] > ky.length / 2
}

/**
 * The weighted k-space as far out as ESPIRiT's region may reach, if the equations are those of a
 * still Cartesian plane.
 */
function stillCentre({
  positions,
  shape,
  states,
  coils,
  weights: all,
}: Equations): CalibrationPlane | undefined {
  if (positions.kind !== 'lines' || shape[2] > 1 || !states.every(isAtRest)) return undefined
  const [width, height] = ESPIRIT_REGION.map((most, axis) => Math.min(shape[axis], 2 * most + 1))
  const weights = new Float32Array(width * height)
  const kspace = coils.map(() => new Float32Array(2 * weights.length))
  positions.ky.forEach((ky, row) => {
    const y = ky + (height >> 1)
    if (y < 0 || y >= height) return
    const first = row * shape[0] + (shape[0] >> 1) - (width >> 1)
    for (let from = first, to = y * width; from < first + width; from++, to++) {
      const weight = all[from] * shape[0] * shape[1]
      weights[to] += weight
      for (let c = 0; weight > 0 && c < coils.length; c++) {
        kspace[c][2 * to] += weight * coils[c][2 * from]
        kspace[c][2 * to + 1] += weight * coils[c][2 * from + 1]
      }
    }
  })
  return { size: [width, height], weights, kspace }
}
