import { BaseSequencer, type TestSpecification } from 'vitest/node'

/** The folders of the longest files. Started last, such a file would leave the other cores idle. */
const LONG = /test\/(breath-hold|docs|install|model|no-trace|rigid|window)\//

export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification) => (LONG.test(moduleId) ? 0 : 1)
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b))
  }
}
