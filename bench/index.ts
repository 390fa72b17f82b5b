import { runBenchmarks } from './harness/run.ts'

process.exitCode = await runBenchmarks({
  'start-up': () => import('./start-up.ts'),
  thesis: () => import('./thesis.ts'),
  twix: () => import('./twix.ts'),
  cartesian: () => import('./cartesian.ts'),
  'no-trace': () => import('./no-trace.ts'),
  auto: async () => ({ benchmark: (await import('./breath-hold.ts')).autoBenchmark }),
  warp: async () => ({ benchmark: (await import('./breath-hold.ts')).warpBenchmark }),
  playback: () => import('./playback.ts'),
  spiral: () => import('./spiral.ts'),
  'spiral-motion': () => import('./spiral-motion.ts'),
  'spiral-accuracy': () => import('./spiral-accuracy.ts'),
  scaling: () => import('./scaling.ts'),
  voronoi: () => import('./voronoi.ts'),
})
