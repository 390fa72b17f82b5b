// Known poses undo the motion of a head that turns and shifts under fixed coils.
import assert from 'node:assert/strict'
import { compare, motionFromPoses, reconstruct, shotsOf, simulate } from 'stillscan'

const head = await simulate('head', { matrix: [96], shots: 8, rotation: 4, shift: 5 })
const { scan, truth } = head

// What a tracker would report: one pose for each shot.
const { count, ofProfile } = shotsOf(scan)
const poses = Array.from({ length: count }, (_, shot) => {
  const { turnsRad, shiftMm } = head.motion.states[head.motion.stateOf[ofProfile.indexOf(shot)]]
  return { rotation_deg: (180 / Math.PI) * turnsRad[2], dx_mm: shiftMm[0], dy_mm: shiftMm[1] }
})

const uncorrected = await reconstruct(scan)
const corrected = await reconstruct(scan, { motion: motionFromPoses(scan, poses) })
await uncorrected.save('uncorrected.png')
await corrected.save('corrected.png')

const [before, after] = [uncorrected, corrected].map((image) => compare(image, truth).nrmse)
console.log(`NRMSE ${before.toFixed(3)} before, ${after.toFixed(3)} after`)
assert.ok(after < before / 4)
