// An estimator of your own: find each shot's shift from the centre of mass that its spokes see.
import assert from 'node:assert/strict'
import {
  compare,
  estimateMotion,
  motionFromPoses,
  reconstruct,
  samplesOf,
  shotsOf,
  simulate,
} from 'stillscan'

/**
 * Near k = 0 the phase is −2π·k·c, where c is the object's centre of mass. Each spoke sees the part
 * of c along itself, and least squares over the spokes of a shot gives all of c.
 * @type {import('stillscan').Estimator}
 */
function centreOfMass(scan) {
  assert.ok(scan.kind === 'non-cartesian')
  const values = samplesOf(scan)
  const { count, ofProfile } = shotsOf(scan)
  const sums = Array.from({ length: count }, () => ({ xx: 0, xy: 0, yy: 0, x: 0, y: 0 }))
  const next = (scan.samples >> 1) + 1
  ofProfile.forEach((shot, profile) => {
    const at = 2 * (profile * scan.samples + next)
    const [re0, im0, re1, im1] = values.subarray(at - 2, at + 2)
    const cycles = -Math.atan2(im1 * re0 - re1 * im0, re1 * re0 + im1 * im0) / (2 * Math.PI)
    const arm = scan.profiles.ky[profile]
    const [kx, ky] = scan.trajectory.coordinates.subarray(2 * (arm * scan.samples + next))
    const sum = sums[shot]
    sum.xx += kx * kx
    sum.xy += kx * ky
    sum.yy += ky * ky
    sum.x += kx * cycles
    sum.y += ky * cycles
  })
  const centres = sums.map(({ xx, xy, yy, x, y }) =>
    [yy * x - xy * y, xx * y - xy * x].map((part) => part / (xx * yy - xy * xy)),
  )
  const [x0, y0] = centres[0]
  return motionFromPoses(
    scan,
    centres.map(([x, y]) => ({ dx_px: x - x0, dy_px: y - y0 })),
  )
}

const { scan, truth } = await simulate('head', {
  trajectory: 'radial',
  matrix: [64],
  coils: 1,
  rotation: 0,
  shift: 12,
})
const found = await estimateMotion(scan, { estimator: centreOfMass })
console.table(found.rows, ['shot', 'dx_mm', 'dy_mm'])

const before = compare(await reconstruct(scan), truth).nrmse
const after = compare(await reconstruct(scan, { motion: found }), truth).nrmse
console.log(`NRMSE ${before.toFixed(3)} before, ${after.toFixed(3)} after`)
assert.ok(after < before / 3)
