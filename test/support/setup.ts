import { afterAll, vi } from 'vitest'
import { stopProcesses } from './processes.ts'
import { removeTemporaryFolders, temporaryFolder } from './temporary.ts'

// No test touches the user's data folder, or sees the cache of another test file.
process.env.STILLSCAN_HOME = temporaryFolder()
// Nor does it download Electron, unless the run asks for the real window.
process.env.STILLSCAN_WINDOW ??= 'browser'
// No core is idle, and the spare threads of NumPy and BART spin while they wait.
process.env.OMP_NUM_THREADS ??= '1'

// The next file runs in this same process.
afterAll(async () => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
  await stopProcesses()
  removeTemporaryFolders()
})
