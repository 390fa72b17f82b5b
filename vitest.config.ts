import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'
import { Tally } from './test/support/tally.ts'

export default defineConfig({
  plugins: [vue()],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    reporters: ['default', new Tally()],
    // Only a hang should time out. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Much of a test's time is spent waiting for a process, so there are more workers than cores.
    maxWorkers: '150%',
  },
})
