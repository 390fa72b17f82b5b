import { expect, it } from 'vitest'
import { coveringDrift } from '../../src/motion/trace/autofocus/drift.ts'

const ramp = (offsetS: number) => 20 - Math.abs(offsetS - 4.3)

/** The offset that is picked in a valley around 2 s, whose floor reaches `reachS` to each side. */
function picked(reachS: number, spanAt: (offsetS: number) => number) {
  const blur = (offsetS: number, gain: number) =>
    1 - gain * (1 - 0.06 * ((offsetS - 2) / reachS) ** 2)
  return coveringDrift(blur, { offsetS: 2, gain: 1, blur: 0, slackS: 0 }, [0, 10], spanAt)
}

it('lays the scan over the whole of a drift that is sharp at any delay', () => {
  expect(picked(20, ramp)).toMatchObject({ offsetS: expect.closeTo(4.3, 0.5), slackS: 5 })
})

it('trusts the sharpness where it fixes the delay, or where the span only grows', () => {
  expect(picked(0.5, ramp).offsetS).toBe(2)
  expect(picked(4, (offsetS) => 20 + offsetS).offsetS).toBe(2)
})
