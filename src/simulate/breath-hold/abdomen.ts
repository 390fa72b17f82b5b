// An abdomen of ellipsoids and elliptic cylinders, whose k-space is known in closed form.
// x runs to the patient's left, y to the back and z to the head.
import { besselJ1, sinc } from '../../numerics/special.ts'
import type { Vec3 } from '../../scan/scan.ts'

export const ABDOMEN_FOV_MM: Vec3 = [400, 300, 250]

type Tissue = readonly [water: number, fat: number]

export interface Part {
  /** A cylinder runs along z. */
  shape: 'ellipsoid' | 'cylinder'
  centreMm: Vec3
  radiiMm: Vec3
  /** What the part adds to the tissue around it. */
  water: number
  fat: number
  /** An organ moves with the breath even where the wall and the spine do not. */
  isOrgan: boolean
}

const AIR: Tissue = [0, 0]
const FAT: Tissue = [0.05, 0.9]
const MUSCLE: Tissue = [0.42, 0.03]
const VISCERAL_FAT: Tissue = [0.08, 0.62]
const MARROW: Tissue = [0.28, 0.2]
const LIVER: Tissue = [0.62, 0.06]
const KIDNEY: Tissue = [0.72, 0]
const BLOOD: Tissue = [0.95, 0]
const FLUID: Tissue = [0.24, 0]

function part(shape: Part['shape'], isOrgan: boolean) {
  return (centreMm: Vec3, radiiMm: Vec3, tissue: Tissue, around: Tissue): Part => ({
    shape,
    centreMm,
    radiiMm,
    water: tissue[0] - around[0],
    fat: tissue[1] - around[1],
    isOrgan,
  })
}
const [column, organ] = [part('cylinder', false), part('ellipsoid', true)]

export const ABDOMEN: Part[] = [
  column([0, 0, 0], [172, 120, 94], FAT, AIR),
  column([0, 0, 0], [158, 107, 94], MUSCLE, FAT),
  column([0, 0, 0], [146, 95, 88], VISCERAL_FAT, MUSCLE),
  ...[-68, -34, 0, 34, 68].map((z) => column([0, 68, z], [22, 19, 13], MARROW, VISCERAL_FAT)),
  column([18, 32, 0], [11, 11, 88], BLOOD, VISCERAL_FAT),
  organ([-64, -10, 8], [70, 64, 56], LIVER, VISCERAL_FAT),
  organ([-92, -22, 2], [13, 13, 13], FLUID, LIVER),
  organ([-48, -44, -2], [8, 8, 8], BLOOD, LIVER),
  organ([-56, 18, 20], [10, 10, 10], BLOOD, LIVER),
  organ([-38, -8, -4], [5, 5, 30], FLUID, LIVER),
  organ([112, 16, 18], [22, 34, 42], MUSCLE, VISCERAL_FAT),
  organ([62, -44, 16], [42, 28, 40], FLUID, VISCERAL_FAT),
  organ([62, -54, 20], [22, 11, 20], AIR, FLUID),
  organ([-58, 60, -52], [24, 21, 30], KIDNEY, VISCERAL_FAT),
  organ([62, 54, -16], [24, 23, 46], KIDNEY, VISCERAL_FAT),
  organ([58, 50, -16], [9, 9, 22], FLUID, KIDNEY),
  organ([30, -50, -56], [50, 16, 14], MUSCLE, VISCERAL_FAT),
]

/** The part's Fourier transform as if it lay at the origin, in mm³. k is in cycles per mm. */
export function partSpectrum(
  { shape, radiiMm: [a, b, c] }: Part,
  kx: number,
  ky: number,
  kz: number,
): number {
  const across = (a * kx) ** 2 + (b * ky) ** 2
  if (shape === 'cylinder') {
    const u = 2 * Math.PI * Math.sqrt(across)
    return 2 * Math.PI * a * b * c * sinc(2 * c * kz) * (u < 1e-6 ? 1 : (2 * besselJ1(u)) / u)
  }
  const u = 2 * Math.PI * Math.sqrt(across + (c * kz) ** 2)
  return (
    4 * Math.PI * a * b * c * (u < 1e-3 ? 1 / 3 : (Math.sin(u) - u * Math.cos(u)) / (u * u * u))
  )
}
