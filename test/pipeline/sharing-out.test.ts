import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { diskFiles } from '../../main/files.ts'
import { listingOf } from '../../main/listings.ts'
import { collect, defineTask, inlineRunner, mapInOrder } from '../../src/work/task.ts'
import { temporaryFolder } from '../support/temporary.ts'

test('a task’s own progress counts towards that of its stage', async () => {
  const told: [string, number][] = []
  const runner = inlineRunner({ files: diskFiles(), progress: (...report) => told.push(report) })
  const task = defineTask('halves', (n: number, { progress }) => (progress('Inner', 0.5), n))
  expect(await collect(mapInOrder(runner, 'Outer', task, [7, 8]))).toEqual([7, 8])
  expect(told).toEqual([0, 0.25, 0.5, 0.75].map((share) => ['Outer', share]))
})

test('a folder’s listing is kept only until the folder changes', async () => {
  const folder = temporaryFolder()
  const [a, b] = ['a', 'b'].map((name) => join(folder, name))
  expect(listingOf(folder)).toEqual([])
  writeFileSync(a, '')
  expect(listingOf(folder)).toEqual([a])
  // Longer than a tick of the file system's clock.
  await new Promise((resolve) => setTimeout(resolve, 30))
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000)
  try {
    expect(listingOf(folder)).toBe(listingOf(folder))
    writeFileSync(b, '')
    expect(listingOf(folder)).toEqual([a, b])
  } finally {
    clock.mockRestore()
  }
})
