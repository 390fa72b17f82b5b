// Spiral and radial scans whose .sin is at hand.
import { turnPoints, type Points } from '../../numerics/points.ts'
import { InputError } from '../../scan/input-error.ts'
import { ask } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import { payloadFloats, type LabExport } from './lab-export.ts'
import { CONTROL } from './lab-labels.ts'
import { checkArms, type ArmCounts, type Opening, type PhilipsExport } from './philips-scan.ts'
import { sinRadii, startsAtCentre } from './radial.ts'
import { sinAxes, sinFovMm } from './sin-facts.ts'
import type { SinText } from './sin-text.ts'
import { scanOnDesign } from './trajectory-design.ts'

const SPIRAL = 2

interface SinContext {
  sin: SinText
  mix: number
  lab(): LabExport
}

export function sinArmCounts(sin: SinText, mix: number): ArmCounts {
  const [first, last] = ['min', 'max'].map((end) =>
    sin.need(`non_cart_${end}_encoding_nrs`, 3, mix + 1),
  )
  const [samples, kyCount, kzCount] = [0, 1, 2].map((axis) => last[axis] - first[axis] + 1)
  return { samples, kyFirst: first[1], kyCount, kzFirst: first[2], kzCount }
}

export async function scanOnSinTrajectory(
  source: PhilipsExport,
  context: SinContext,
  opening: Opening,
): Promise<Scan> {
  const { sin, mix } = context
  const counts = sinArmCounts(sin, mix)
  checkArms(sin.name, counts)
  const [, , z] = sinAxes(sin, mix, source.readouts[0].echo, source.readouts[0].loca)
  const [size] = sin.numbers('scan_resolutions') ?? sin.need('recon_resolutions', 1, mix + 1)
  const isSpiral = sin.numbers('k_space_traj_type')?.[0] === SPIRAL
  return scanOnDesign(
    source,
    {
      counts,
      size,
      z,
      fovMm: sinFovMm(sin, mix, [1, 1, 1]),
      isSpherical: sin.numbers('non_cart_3d')?.[0] === 1,
      centreOut: isSpiral || startsAtCentre(sin),
      radii: () =>
        sinRadii(sin, counts.samples, sin.need('non_cart_min_encoding_nrs', 3, mix + 1)[0]),
      stored: isSpiral ? () => spiralArms(context.lab(), counts) : undefined,
    },
    opening,
  )
}

/** The trajectory label holds arm 0, and the others are turned clockwise from it. */
function spiralArms(lab: LabExport, { samples, kyCount }: ArmCounts): Points {
  const label = lab.labels.find(({ control }) => control === CONTROL.trajectory)
  const shape = lab.sin.numbers('spiral_trajectory_shape')?.[0] ?? 0
  const arm = label && label.storedBytes === 12 * samples ? payloadFloats(lab, label) : []
  if (arm.length !== 3 * samples || !arm.every(Number.isFinite) || shape > 2) {
    throw new InputError(
      shape > 2
        ? `${lab.name} is a 3D spiral design (shape ${shape}), whose rotations the export does not give.`
        : `${lab.name} is a spiral scan without a usable trajectory label, which releases before 5.6 lack.`,
      'Give the trajectory with --traj FILE.',
      ask('traj'),
    )
  }
  const coordinates = new Float64Array(2 * samples * kyCount)
  const inPlane = arm.filter((_, i) => i % 3 < 2)
  for (let index = 0; index < kyCount; index++) {
    const turned = coordinates.subarray(index * inPlane.length, (index + 1) * inPlane.length)
    turned.set(inPlane)
    turnPoints({ dimensions: 2, coordinates: turned }, (-2 * Math.PI * index) / kyCount)
  }
  return { dimensions: 2, coordinates }
}
