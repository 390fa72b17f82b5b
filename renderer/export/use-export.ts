import { computed, onScopeDispose, reactive, shallowRef } from 'vue'
import { CUT_AXES, type Cut, type Shown } from '../../src/export/view.ts'
import { titleOf } from '../../src/formats/bruker/folder.ts'
import type { Problem, Progress } from '../../src/protocol/frames.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { withoutExtension } from '../../src/scan/files.ts'
import type { PlaneIndex } from '../../src/scan/image.ts'
import { note, type Note } from '../../src/scan/notes.ts'
import { problemOf, warningOf, type CallOptions } from '../api/client.ts'
import { useActivity } from '../stores/activity.ts'
import { useDisplay } from '../stores/display.ts'
import { useFileChooser } from '../stores/file-chooser.ts'
import { usePictures } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useScan } from '../stores/scan.ts'

export interface Export {
  progress?: Progress
  isBusy: boolean
  notes: Note[]
  problem?: Problem
  /** Runs the work, which goes on if the dialog is closed, and keeps what it says. */
  run(work: (options: CallOptions) => Promise<Note[]>): Promise<void>
  /** Asks where to save, suggesting the scan's name with `suffix`. An `ending` of / is a folder. */
  save(
    suffix: string,
    ending: string,
    write: (output: string, options: CallOptions) => Promise<Note[]>,
  ): Promise<void>
  cancel(): void
}

export function openScan(): RequestOf<'methods'> {
  const { current, traceSource, poseSource } = useRecipe()
  return {
    path: useScan().path ?? '',
    recipe: current,
    trace: traceSource?.path,
    poses: poseSource?.path,
  }
}

/** What is on show: the plane with its slice, echo and frame, the turn, and a window that was set by hand. */
export function openView(): Shown & PlaneIndex & { plane: Cut } {
  const [display, position, [plane]] = [useDisplay(), usePosition(), usePictures().cuts]
  const window = display.scale === 'magnitude' ? display.window : undefined
  const { turn, flip } = display.turn
  return { ...position.index, slice: position.voxel[CUT_AXES[plane][2]], plane, turn, flip, window }
}

/** One export at a time, with its progress and its outcome. */
export function useExport(): Export {
  const [activity, chooser] = [useActivity(), useFileChooser()]
  const running = shallowRef<AbortController>()
  const progress = shallowRef<Progress>()
  const notes = shallowRef<Note[]>([])
  const problem = shallowRef<Problem>()
  let isShown = true
  onScopeDispose(() => (isShown = false))

  async function run(work: (options: CallOptions) => Promise<Note[]>): Promise<void> {
    const controller = (running.value = new AbortController())
    progress.value = problem.value = undefined
    notes.value = []
    const followed = ({ signal, onProgress }: CallOptions): Promise<Note[]> =>
      work({ signal, onProgress: (now) => onProgress?.((progress.value = now)) })
    try {
      notes.value = await activity.track('Exporting', followed, controller)
    } catch (error) {
      if (!controller.signal.aborted) problem.value = problemOf(error)
    }
    running.value = undefined
    if (!isShown)
      activity.tell(...notes.value, ...(problem.value ? [warningOf(problem.value)] : []))
  }

  const save: Export['save'] = async (suffix, ending, write) => {
    const name = withoutExtension(titleOf(openScan().path)) + suffix
    const chosen = await chooser.chooseSavePath('Export', ending === '/' ? name : name + ending)
    if (chosen === undefined) return
    const isNamed =
      chosen.toLowerCase().endsWith(ending) || (ending !== '/' && /\.[a-z]\w{1,3}$/i.test(chosen))
    const output = isNamed ? chosen : chosen + ending
    await run(async (options) => [
      note('file-written', `Wrote ${output}`),
      ...(await write(output, options)),
    ])
  }

  const isBusy = computed(() => running.value !== undefined)
  return reactive({
    progress,
    isBusy,
    notes,
    problem,
    run,
    save,
    cancel: () => running.value?.abort(),
  })
}
