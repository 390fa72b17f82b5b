import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import promises from 'node:fs/promises'
import { syncBuiltinESMExports } from 'node:module'
import { once } from 'node:events'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { Worker } from 'node:worker_threads'
import { describe, expect, test, vi } from 'vitest'
import { watchCalls } from '../../electron/calls.ts'
import { mayClose } from '../../electron/closing.ts'
import { dialogFolder, pathToSave } from '../../electron/paths.ts'
import { PAGE_URL } from '../../electron/policy.ts'
import { answerStream } from '../../main/api/answer-stream.ts'
import { followWorkersDrafts } from '../../main/drafts.ts'
import { writeWhole } from '../../main/output.ts'
import { ROOT } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'

const call = (name: string, input = {}) =>
  new Request(`${PAGE_URL}api/${name}`, { method: 'POST', body: JSON.stringify(input) })

test('a folder that exists is not made again, which Windows refuses for the root of a drive', async () => {
  const path = join(temporaryFolder(), 'x.png')
  const mkdir = vi
    .spyOn(promises, 'mkdir')
    .mockRejectedValue(Object.assign(new Error(), { code: 'EPERM', syscall: 'mkdir' }))
  syncBuiltinESMExports()
  await writeWhole(path, 'picture').finally(() => {
    mkdir.mockRestore()
    syncBuiltinESMExports()
  })
  expect(readFileSync(path, 'utf8')).toBe('picture')
})

test('dialogs start beside the last scan, also after a restart, unless it is a sample or gone', async () => {
  const [home, scans] = [temporaryFolder(), join(temporaryFolder(), 'scans')]
  for (const path of [scans, join(home, 'samples')]) mkdirSync(path)
  const started = () => dialogFolder(join(home, 'last-folder'), home)
  const folder = started()
  expect(folder.current()).toBeUndefined()
  const calls = watchCalls(async (request) => new Response(await request.text()), folder.moveBeside)
  for (const path of [join(scans, 'a.list'), join(home, 'samples/b.list')])
    expect(await (await calls.fetch(call('recall', { path }))).json()).toEqual({ path })
  expect([folder.current(), started().current()]).toEqual([scans, scans])
  rmSync(scans, { recursive: true })
  expect(folder.current()).toBeUndefined()
})

test.each([
  ['a.nii.gz', ['new'], false, 'new.nii.gz', 0],
  ['a.nii.gz', ['old'], true, 'old.nii.gz', 1],
  ['a.nii.gz', ['old', 'other'], false, 'other.nii.gz', 1],
  ['a.nii.gz', ['old'], false, undefined, 1],
  ['a.nii.gz', ['old.nii.gz'], false, 'old.nii.gz', 0],
  ['a.pdf', ['b.svg'], false, 'b.svg', 0],
  ['a.pdf', ['at 1.5'], false, 'at 1.5.pdf', 0],
  ['series', ['old'], false, 'old', 0],
])(
  'for %s, typing %j and replacing: %s saves %s',
  async (name, typed, agrees, saved, questions) => {
    const folder = temporaryFolder()
    const within = (file?: string) => file && join(folder, file)
    writeFileSync(join(folder, 'old.nii.gz'), '')
    const [answers, mayReplace] = [typed.values(), vi.fn(async () => agrees)]
    const choose = async () => within(answers.next().value)
    expect(await pathToSave(join(folder, name), { choose, mayReplace })).toBe(within(saved))
    expect(mayReplace).toHaveBeenCalledTimes(questions)
  },
)

describe('closing the window', () => {
  async function during(name: string) {
    let finish = () => {}
    let signal: AbortSignal | undefined
    const work = new Promise<void>((resolve) => (finish = resolve))
    const calls = watchCalls(
      async (request) =>
        new Response(answerStream(request, (job) => ((signal = job.signal), work))),
      () => {},
    )
    const response = await calls.fetch(call(name))
    const close = (button: string) =>
      mayClose(calls, async ({ buttons }) => buttons!.indexOf(button))
    return { calls, response, finish, close, signal }
  }

  test('does not wait for a reconstruction', async () => {
    expect(await (await during('reconstruct')).close('Cancel')).toBe(true)
  })

  test.each(['exportMovie', 'batch'])('asks during %s, and can wait for it', async (name) => {
    const { response, finish, close } = await during(name)
    void response.bytes()
    expect([await close('Cancel'), await close('Stop and close')]).toEqual([false, true])
    const closed = close('Close when done')
    expect(await Promise.race([closed, setImmediate('open')])).toBe('open')
    finish()
    expect([await closed, await close('Cancel')]).toEqual([true, true])
  })

  test('does not ask about an export that was cancelled', async () => {
    const { calls, response, close, signal } = await during('exportImage')
    await response.body!.cancel()
    await calls.written()
    expect([signal?.aborted, await close('Cancel')]).toEqual([true, true])
  })

  test('removes what a terminated worker had begun to write', async () => {
    const [folder, discard] = [temporaryFolder(), followWorkersDrafts()]
    const script = join(temporaryFolder(), 'writer.mjs')
    writeFileSync(
      script,
      `import { parentPort, workerData } from 'node:worker_threads'
      import { writeWhole } from '${pathToFileURL(join(ROOT, 'main/output.ts')).href}'
      await writeWhole(workerData, (function* () { parentPort.postMessage(0); for (;;); })())`,
    )
    const worker = new Worker(script, { workerData: join(folder, 'a.mp4'), execArgv: [] })
    await once(worker, 'message')
    await worker.terminate()
    expect(readdirSync(folder)).toEqual([expect.stringMatching(/\.part$/)])
    discard()
    expect(readdirSync(folder)).toEqual([])
  })
})
