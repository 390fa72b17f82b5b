import { defineConfig } from 'vitest/config'
import { LongestFirst } from './test/support/order.ts'
import { Tally } from './test/support/tally.ts'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    reporters: ['default', new Tally()],
    sequence: { sequencer: LongestFirst },
    // Only a hang should time out. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Much of a test's time is spent waiting for a process, so there are more workers than cores.
    maxWorkers: '150%',
    // A worker takes one file after another, and keeps the code that it has loaded and optimised.
    isolate: false,
    // Where Node runs TypeScript itself, nothing is rewritten, and imported calls can be inlined.
    experimental: { viteModuleRunner: !process.features.typescript, nodeLoader: false },
    // No core is idle, so the collector gains nothing from threads. It is also called less often.
    execArgv: ['--single-threaded-gc', '--min-semi-space-size=16'],
  },
})
