import { serveTasks } from '../jobs/serve-tasks.ts'
import { fingerprintTask, posesTask, recipeTask, traceTask } from './file-tasks.ts'
import { coilsTask, correctTask, kspaceTask, previewTask, trajectoryTask } from './preview-tasks.ts'
import { sortTask } from './sort-files.ts'

serveTasks([
  correctTask,
  previewTask,
  kspaceTask,
  trajectoryTask,
  coilsTask,

  recipeTask,
  traceTask,
  posesTask,
  fingerprintTask,
  sortTask,
])
