import { serveTasks } from '../jobs/serve-tasks.ts'
import { reconstructTask, simulateTask, studyTask } from './engine-tasks.ts'

serveTasks([reconstructTask, simulateTask, studyTask])
