import { afterAll, expect, test } from 'vitest'
import { Pool } from '../../main/jobs/pool.ts'

const script = new URL('./fragile-worker.ts', import.meta.url)
const pool = new Pool(script, 2)
afterAll(() => pool.close())

test.each(['exit', 'crash'])(
  'a worker that ends by %s fails its own job and no other',
  async (name) => {
    const jobs = ['echo', name, 'echo', name, name, 'echo'].map((task, n) =>
      pool.run({ name: task }, n),
    )
    const outcomes = await Promise.all(jobs.map((job) => job.catch((error) => error.message)))
    const died = expect.stringMatching(/worker stopped/)
    expect(outcomes).toEqual([0, died, 2, died, died, 5])
  },
)

test('an input that cannot be sent fails its own job, even from the queue', async () => {
  const jobs = [0, 1, () => {}, 3].map((input) => pool.run({ name: 'echo' }, input))
  const outcomes = await Promise.all(jobs.map((job) => job.catch((error) => error.name)))
  expect(outcomes).toEqual([0, 1, 'DataCloneError', 3])
})

test('a busy worker can be cancelled, and then takes the next job', async () => {
  const single = new Pool(script, 1)
  const stop = new AbortController()
  const spinning = single.run({ name: 'spin' }, 0, {
    signal: stop.signal,
    onProgress: () => stop.abort(),
  })
  await expect(spinning).rejects.toMatchObject({ name: 'Cancelled' })
  expect(await single.run({ name: 'echo' }, 1)).toBe(1)
  await single.close()
})

test('a worker that cannot start fails the job instead of hanging it', async () => {
  const broken = new Pool(new URL('./missing-worker.ts', import.meta.url), 1)
  await expect(broken.run({ name: 'echo' }, 0)).rejects.toThrow(/worker stopped/)
})

test('a listener that throws ends its job, and the worker takes the next', async () => {
  const single = new Pool(script, 1)
  const onProgress = () => {
    throw new Error('Enough.')
  }
  await expect(single.run({ name: 'spin' }, 0, { onProgress })).rejects.toThrow('Enough.')
  expect(await single.run({ name: 'echo' }, 1)).toBe(1)
  await single.close()
})
