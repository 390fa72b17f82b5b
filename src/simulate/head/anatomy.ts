// A life-size head with T2 contrast, in mm: +x is its left, +y its back and +z its top.
import { createRandom } from '../../numerics/random.ts'
import { range } from '../../numerics/statistics.ts'
import { add3, cross3, scale3 } from '../../scan/geometry.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { contains, perAxis, turned, type Ellipsoid } from './ellipsoids.ts'

const [FAT, BONE, FLUID, GREY, WHITE, LESION] = [0.75, 0.08, 1, 0.58, 0.38, 0.85]

/** The head's own phase is a ramp of this slope, in cycles per mm: about 1 rad from side to side. */
export const PHASE_SLOPE_PER_MM: Vec3 = [0.0008, -0.0005, 0.0004]

function part(value: number, radiiMm: Vec3, centreMm: Vec3, turnsDeg: Vec3 = [0, 0, 0]): Ellipsoid {
  const along = (axis: number): Vec3 => perAxis((i) => (i === axis ? radiiMm[i] : 0))
  const turnsRad = scale3(turnsDeg, Math.PI / 180)
  return { value, centreMm, semiAxesMm: perAxis((axis) => turned(along(axis), turnsRad)) }
}

export const SCALP = part(FAT, [76, 96, 75], [0, 0, -5])
const BRAIN_RADII_MM: Vec3 = [61, 78, 46]
const BRAIN_CENTRE_MM: Vec3 = [0.5, 2, 8]

let drawn: readonly Ellipsoid[] | undefined

/** Each part's value is that of its tissue, less that of the tissue in which it lies. */
export function headAnatomy(): readonly Ellipsoid[] {
  return (drawn ??= drawHead())
}

function drawHead(): Ellipsoid[] {
  const shell = (value: number, beyondMm: number): Ellipsoid =>
    part(value, add3(BRAIN_RADII_MM, [1, 1, 1], beyondMm), BRAIN_CENTRE_MM)
  const layers = [
    SCALP,
    part(BONE - FAT, [71, 91, 70], [0, 0, -5]),
    shell(FLUID - BONE, 5),
    shell(GREY - FLUID, 3),
    shell(WHITE - GREY, 0),
  ]
  const face = [
    part(FLUID - BONE, [11, 11, 11], [-26, -56, -38]),
    part(FLUID - BONE, [11, 11, 11], [27, -55, -39]),
    part(GREY - FLUID, [4, 2, 4], [-26, -63, -38]),
    part(GREY - FLUID, [4, 2, 4], [27, -62, -39]),
    part(GREY - BONE, [34, 26, 10], [1, 28, -52], [20, 0, 0]),
    part(GREY, [3, 12, 20], [-79, 8, -14], [0, 0, 10]),
    part(GREY, [3, 12, 20], [79, 6, -16], [0, 0, -14]),
  ]
  const ventricles = [
    part(FLUID - WHITE, [4.5, 16, 11], [-8, -17, 4], [-12, 0, -17]),
    part(FLUID - WHITE, [3.8, 14, 10], [8.5, -16, 4], [-12, 0, 20]),
    part(FLUID - WHITE, [4.5, 16, 11], [-16, 29, 2], [-20, 0, 26]),
    part(FLUID - WHITE, [5.2, 18, 11], [17, 30, 2], [-20, 0, -22]),
    part(FLUID - WHITE, [1.4, 9, 10], [0, 7, -5]),
  ]
  const nuclei = [
    part(0.13, [7, 10, 9], [-10, 8, -1], [0, 0, 12]),
    part(0.13, [7, 10, 9], [10.5, 8, -1], [0, 0, -12]),
    part(0.16, [5, 15, 11], [-26, -5, -2], [0, 0, 10]),
    part(0.16, [5, 14, 11], [26, -4, -2], [0, 0, -13]),
  ]
  const lesions = [
    part(LESION - WHITE, [5, 4, 5], [22, -33, 1], [0, 0, 30]),
    part(LESION - WHITE, [2.2, 2.2, 3], [-31, 20, 0]),
    part(LESION - WHITE, [1.5, 1.5, 2.5], [-19, -39, 0]),
    part(LESION - WHITE, [3, 4, 3], [-22, 6, 22]),
    part(-0.25, [2, 2, 3], [32, 19, 0]),
  ]
  const fissure = [
    part(GREY - WHITE, [4.5, 21, 24], [0, -55, 6]),
    part(GREY - WHITE, [4.5, 22, 24], [1, 58, 6], [0, 0, -3]),
    part(GREY - WHITE, [4.5, 32, 14], [0.5, 2, 40]),
  ]
  const inner = [...ventricles, ...nuclei, ...lesions]
  const cortex = [...fissure, ...folds([...inner, ...fissure])]
  return [...layers, ...face, ...inner, ...cortex, ...cortex.map(sulcusOf)]
}

/** The cleft of fluid in a fold of cortex, whose first semi-axis lies across it. */
function sulcusOf({ centreMm, semiAxesMm }: Ellipsoid): Ellipsoid {
  const semiAxes = perAxis((i) => scale3(semiAxesMm[i], i === 0 ? 0.26 : 0.88))
  return { value: FLUID - GREY, centreMm, semiAxesMm: semiAxes }
}

/** Plates of cortex that reach in from the brain's surface, wherever there is room for one. */
function folds(others: readonly Ellipsoid[]): Ellipsoid[] {
  const random = createRandom(0)
  const placed: Ellipsoid[] = []
  const unit = (vector: Vec3): Vec3 => scale3(vector, 1 / Math.hypot(...vector))
  const foldAt = (aroundRad: number, height: number, twistRad: number): Ellipsoid => {
    const ring = Math.sqrt(1 - height ** 2)
    const onSphere: Vec3 = [ring * Math.cos(aroundRad), ring * Math.sin(aroundRad), height]
    const surface = perAxis((i) => BRAIN_CENTRE_MM[i] + BRAIN_RADII_MM[i] * onSphere[i])
    const outward = unit(perAxis((i) => onSphere[i] / BRAIN_RADII_MM[i] + random.within(0.004)))
    const level = unit(cross3([0, 0, 1], outward))
    const across = add3(
      scale3(level, Math.cos(twistRad)),
      cross3(outward, level),
      Math.sin(twistRad),
    )
    const depthMm = 9.5 + random.within(3.5)
    return {
      value: GREY - WHITE,
      centreMm: add3(surface, outward, 3 - depthMm),
      semiAxesMm: [
        scale3(across, 3.7 + random.within(0.5)),
        scale3(outward, depthMm),
        scale3(cross3(across, outward), 13 + random.within(3)),
      ],
    }
  }
  // The middle slice is the one most looked at, so it is filled first.
  for (const attempt of range(700)) {
    const [height, twistRad] =
      attempt < 250 ? [-0.15 + random.within(0.08), 0.4] : [random.within(0.98), 1.5]
    const fold = foldAt(random.within(Math.PI), height, random.within(twistRad))
    const rim = rimOf(fold)
    const meets = (other: Ellipsoid): boolean =>
      Math.hypot(...add3(other.centreMm, fold.centreMm, -1)) < 45 &&
      (rim.some((point) => contains(other, point)) ||
        rimOf(other).some((point) => contains(fold, point)))
    if (!others.some(meets) && !placed.some(meets)) placed.push(fold)
  }
  return placed
}

/** The centre and 26 points of the surface. */
function rimOf({ centreMm, semiAxesMm }: Ellipsoid): Vec3[] {
  return range(27).map((n) => {
    const steps = perAxis((i) => (Math.floor(n / 3 ** i) % 3) - 1)
    const length = Math.hypot(...steps) || 1
    return semiAxesMm.reduce((point, axis, i) => add3(point, axis, steps[i] / length), centreMm)
  })
}
