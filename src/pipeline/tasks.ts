import { SPIKE_TASKS } from '../motion/spikes/find.ts'
import { virtualLinesTask } from '../motion/shift/sample.ts'
import { stackTask } from '../motion/rigid/search-stack.ts'
import { fieldTask } from '../motion/warp/seek.ts'
import { columnsTask } from '../motion/trace/autofocus/hybrid-sample.ts'
import { directCoilTask, directMagnitudeTask, directPowerTask } from '../recon/cartesian/direct.ts'
import { finishCoilTask, gridCoilTask } from '../recon/cartesian/finish.ts'
import { planeTask } from '../recon/cartesian/planes.ts'
import { cells3dTask } from '../recon/density/measure-cells.ts'
import { gridCoilsTask } from '../recon/non-cartesian/coil-images.ts'
import { slabTask } from '../recon/slabs.ts'
import type { Task } from '../work/task.ts'

/** Every task that a compute worker can be sent. */
export const TASKS: Task<never, unknown>[] = [
  directCoilTask,
  directPowerTask,
  directMagnitudeTask,
  gridCoilTask,
  finishCoilTask,
  planeTask,
  columnsTask,
  ...SPIKE_TASKS,
  virtualLinesTask,
  stackTask,
  fieldTask,
  slabTask,
  cells3dTask,
  gridCoilsTask,
]
