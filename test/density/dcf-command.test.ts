import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import type { NumericArray } from '../../src/export/array.ts'
import { encodeNpy } from '../../src/export/npy.ts'
import { joinBytes } from '../../src/scan/files.ts'
import { runCli } from '../support/cli.ts'
import { lacks } from '../support/environment.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { cones, sampled, spiral } from './shapes.ts'

async function dcf(array: NumericArray, ...flags: string[]) {
  const folder = temporaryFolder()
  const [input, output] = [join(folder, 'k.npy'), join(folder, 'w.npy')]
  writeFileSync(input, joinBytes(encodeNpy(array)))
  return { output, ...(await runCli(['dcf', input, '-o', output, ...flags])) }
}

const shapeAndSum = (path: string) =>
  runPython<[number[], number]>('w = np.load(args); result = [w.shape, w.sum()]', path)

describe.skipIf(lacks('scipy'))('dcf writes', () => {
  const values = sampled(spiral(40, 2), 40, 200).coordinates.map((value) => 128 * value)

  it("areas in the trajectory's own unit, which --edge none spoils", async () => {
    const [shape, sum] = await shapeAndSum((await dcf({ shape: [40, 200, 2], values })).output)
    expect(shape).toEqual([40, 200])
    expect(Math.abs(sum / (Math.PI * 64 ** 2) - 1)).toBeLessThan(0.02)
    const plain = await dcf({ shape: [40, 200], values, complex: true }, '--edge', 'none')
    expect(plain.stderr).toMatch(/warning: .*rim/)
    expect((await shapeAndSum(plain.output))[1]).toBeGreaterThan(2 * sum)
  })

  it('volumes from the workers', async () => {
    const { coordinates } = sampled(cones(300, 2), 300, 120)
    const { output } = await dcf({ shape: [300, 120, 3], values: coordinates }, '--threads', '2')
    expect(Math.abs((await shapeAndSum(output))[1] / (Math.PI / 6) - 1)).toBeLessThan(0.03)
  })
})

it.each<[NumericArray, RegExp]>([
  [{ shape: [4, 5, 4], values: new Float64Array(80).fill(1) }, /k \(4×5×4\).*\n.*shot, sample/],
  [{ shape: [4, 5, 2], values: new Float64Array(40).fill(NaN, 3, 4) }, /k \(4×5×2\).*not finite/],
  [{ shape: [4, 5, 2], values: new Float64Array(40) }, /k\.npy: every point/],
])('dcf refuses bad input %#, and writes nothing', async (array, message) => {
  const { status, stderr, output } = await dcf(array)
  expect([status, existsSync(output)]).toEqual([1, false])
  expect(stderr).toMatch(message)
})
