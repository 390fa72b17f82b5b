import { serveTasks } from '../jobs/serve-tasks.ts'
import { reconstructTask, referenceTask } from './engine-tasks.ts'
import { exportTask } from './export-task.ts'
import { experimentsTask, simulateTask, studyTask } from './experiment-tasks.ts'
import { measuresTask, scoreTask, thumbnailTask } from './session-tasks.ts'

serveTasks([
  thumbnailTask,
  scoreTask,
  measuresTask,
  exportTask,
  reconstructTask,
  referenceTask,
  experimentsTask,
  simulateTask,
  studyTask,
])
