import type { Reporter, TestModule } from 'vitest/node'

/** Ends a run with one plain line. An error outside any test counts as a failure. */
export class Tally implements Reporter {
  onTestRunEnd(modules: readonly TestModule[], unhandled: readonly unknown[]): void {
    const states = modules.flatMap((module) =>
      Array.from(module.children.allTests(), (test) => test.result().state),
    )
    const count = (wanted: string) => states.filter((state) => state === wanted).length
    const broken = modules
      .flatMap((module) => [module, ...module.children.allSuites()])
      .filter((suite) => suite.errors().length > 0)
    const failed = count('failed') + count('pending') + broken.length + unhandled.length
    console.log(`${count('passed')} passed, ${failed} failed, ${count('skipped')} skipped`)
  }
}
