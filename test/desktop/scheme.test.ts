import { expect, test } from 'vitest'
import { PAGE_URL } from '../../electron/policy.ts'
import { createApp } from '../../main/api/app.ts'
import { frameReader } from '../../src/protocol/frames.ts'
import { writePointScan } from '../faults/point-scan.ts'
import { temporaryFolder } from '../support/temporary.ts'

// Electron's requests have its own scheme, a stream for a body, and no length, host or token.
test('the back end answers requests as Electron makes them', async () => {
  const files = [writePointScan(temporaryFolder())]
  const app = createApp({ files })
  const init = { method: 'POST', body: new Blob(['{}']).stream(), duplex: 'half' } as const
  const response = await app.fetch(new Request(`${PAGE_URL}api/start`, init))
  expect(frameReader()(await response.bytes())).toMatchObject([{ result: { files } }])
  await app.close()
})
