import { expect, it } from 'vitest'
import { answerStream } from '../../main/api/answer-stream.ts'
import { packError, unpackError } from '../../main/jobs/messages.ts'
import { changeOffers } from '../../renderer/recipe/offers.ts'
import { scanSummarySchema } from '../../src/export/report/summary.ts'
import { frameReader } from '../../src/protocol/frames.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { ask, change } from '../../src/scan/remedy.ts'

it("carries an error's remedies from a worker to a button, even one that clears a setting", async () => {
  const changes = { tr: undefined, duration: 3 }
  const error = new InputError('No timing.', 'Give it.', [
    ...ask('fov'),
    change('Use 3 s', changes),
  ])
  const stream = answerStream(new Request('stillscan://app/api/correct'), () => {
    throw unpackError(structuredClone(packError(error)))
  })
  const [frame] = frameReader()(new Uint8Array(await new Response(stream).arrayBuffer()))
  const remedies = 'error' in frame ? frame.error.remedies : undefined
  expect(remedies?.[0]).toEqual({ kind: 'ask', key: 'fov' })
  const offers = changeOffers(remedies, (applied) => applied)
  expect(offers.map(({ label, take }) => [label, take()])).toStrictEqual([['Use 3 s', changes]])
})

it("reads a batch's record whose notes have no codes", () => {
  const notes = [{ level: 'warning', text: 'The trace is short.' }]
  const summary = { scan: 'a.list', status: 'done', notes, outputs: ['a.npy'] }
  expect(scanSummarySchema.parse(summary)).toEqual(summary)
})
