import { serveTasks } from '../jobs/serve-tasks.ts'
import { reconstructTask, referenceTask } from './engine-tasks.ts'
import { exportTask } from './export-task.ts'
import { experimentsTask, simulateTask, studyTask } from './experiment-tasks.ts'

serveTasks([exportTask, reconstructTask, referenceTask, experimentsTask, simulateTask, studyTask])
