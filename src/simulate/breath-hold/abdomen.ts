// An abdomen of ellipsoids, whose k-space is known in closed form.
// x runs to the patient's left, y to the back and z to the head.
import type { Vec3 } from '../../scan/scan.ts'

export const ABDOMEN_FOV_MM: Vec3 = [400, 300, 250]

type Tissue = readonly [water: number, fat: number]

export interface Part {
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
const MUSCLE: Tissue = [0.38, 0.02]
const VISCERAL_FAT: Tissue = [0.06, 0.76]
const MARROW: Tissue = [0.28, 0.2]
const LIVER: Tissue = [0.56, 0.03]
const KIDNEY: Tissue = [0.48, 0]
const BLOOD: Tissue = [0.95, 0]
const FLUID: Tissue = [0.24, 0]

function fixed(centreMm: Vec3, radiiMm: Vec3, tissue: Tissue, around: Tissue): Part {
  return {
    centreMm,
    radiiMm,
    water: tissue[0] - around[0],
    fat: tissue[1] - around[1],
    isOrgan: false,
  }
}

function organ(centreMm: Vec3, radiiMm: Vec3, tissue: Tissue, around: Tissue): Part {
  return { ...fixed(centreMm, radiiMm, tissue, around), isOrgan: true }
}

export const ABDOMEN: Part[] = [
  fixed([0, 0, 0], [174, 122, 100], FAT, AIR),
  fixed([0, 0, 0], [160, 109, 90], MUSCLE, FAT),
  fixed([0, 0, 0], [148, 97, 80], VISCERAL_FAT, MUSCLE),
  ...[-32, 0, 32].map((z) => fixed([0, 66, z], [22, 18, 14], MARROW, VISCERAL_FAT)),
  fixed([18, 30, 0], [11, 11, 70], BLOOD, VISCERAL_FAT),
  organ([-62, -12, 2], [68, 56, 46], LIVER, VISCERAL_FAT),
  organ([-92, -24, 2], [13, 13, 13], FLUID, LIVER),
  organ([-50, -44, -2], [8, 8, 8], BLOOD, LIVER),
  organ([-58, 18, 6], [10, 10, 10], BLOOD, LIVER),
  organ([-38, -10, -4], [5, 5, 30], FLUID, LIVER),
  organ([112, 10, 6], [20, 32, 26], MUSCLE, VISCERAL_FAT),
  organ([58, -40, 10], [40, 28, 32], FLUID, VISCERAL_FAT),
  organ([58, -50, 8], [22, 11, 14], AIR, FLUID),
  organ([-50, 62, -12], [21, 15, 26], KIDNEY, VISCERAL_FAT),
  organ([62, 50, -8], [23, 22, 34], KIDNEY, VISCERAL_FAT),
  organ([58, 47, -8], [9, 9, 18], FLUID, KIDNEY),
  organ([30, -30, -44], [46, 16, 13], MUSCLE, VISCERAL_FAT),
]
