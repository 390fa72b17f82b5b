// One of Stillscan's estimators finds the motion once, and two methods reconstruct with it.
import assert from 'node:assert/strict'
import { compare, estimateMotion, reconstruct, simulate } from 'stillscan'

const { scan, truth, motion } = await simulate('vds', { matrix: 96, interleaves: 8, shift: 5 })
const found = await estimateMotion(scan, { motion: 'rigid' })

const errorsDeg = found.rows.map(({ rotation_deg }, shot) => {
  const trueDeg = (180 / Math.PI) * motion.states[motion.stateOf[shot]].turnsRad[2]
  return Math.abs(Number(rotation_deg) - trueDeg)
})
console.log(`The turns are within ${Math.max(...errorsDeg).toFixed(3)}°`)
assert.ok(Math.max(...errorsDeg) < 0.2)

const before = compare(await reconstruct(scan), truth).nrmse
for (const method of /** @type {const} */ (['direct', 'tv'])) {
  const { nrmse } = compare(await reconstruct(scan, { motion: found, method }), truth)
  console.log(`${method}: NRMSE ${nrmse.toFixed(3)}, from ${before.toFixed(3)}`)
  assert.ok(nrmse < before / 2)
}
