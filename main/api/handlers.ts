import type { Answers } from '../../src/protocol/answers.ts'
import type { CallName, RequestOf } from '../../src/protocol/requests.ts'
import type { JobOptions } from '../jobs/pool.ts'

export type Handlers = {
  [Name in CallName]: (
    input: RequestOf<Name>,
    job: JobOptions,
  ) => Answers[Name] | Promise<Answers[Name]>
}
