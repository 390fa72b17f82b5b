import { afterAll, vi } from 'vitest'
import { stopProcesses } from './processes.ts'
import { removeTemporaryFolders, temporaryFolder } from './temporary.ts'

// No test touches the user's data folder, or sees the cache of another test file.
process.env.STILLSCAN_HOME = temporaryFolder()
// Nor does it download Electron, unless the run asks for the real window.
process.env.STILLSCAN_WINDOW ??= 'browser'

// The next file runs in this same process.
afterAll(async () => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
  await stopProcesses()
  removeTemporaryFolders()
})
