import { serveTasks } from '../../main/jobs/serve-tasks.ts'
import { defineTask } from '../../src/work/task.ts'

serveTasks([
  defineTask('echo', (value) => new Promise((resolve) => setTimeout(resolve, 50, value))),
  defineTask('exit', () => process.exit(3)),
  defineTask('crash', () => new Promise(() => setTimeout(() => JSON.parse('{')))),
  defineTask('spin', (_, context) => {
    for (;;) context.progress('Spinning', 0)
  }),
])
