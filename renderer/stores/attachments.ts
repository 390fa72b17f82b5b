// Reads a trace or a table of poses into the open scan's recipe.
import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { NO_POSES } from '../../src/pipeline/fields/poses.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import {
  poseSourceSchema,
  traceSourceSchema,
  type PoseSource,
  type TraceSource,
} from '../../src/protocol/work.ts'
import { fileName } from '../../src/scan/files.ts'
import { counted, note, warning, type Note } from '../../src/scan/notes.ts'
import { rowCount } from '../../src/scan/pose-table.ts'
import { change } from '../../src/scan/remedy.ts'
import { call, problemOf, warningOf, type CallOptions } from '../api/client.ts'
import { inWindowWords } from '../recipe/flag-words.ts'
import { changeOffers, type Offer } from '../recipe/offers.ts'
import { useActivity, type Message } from './activity.ts'
import { useHistory } from './history.ts'
import { useLayout } from './layout.ts'
import { useLibrary } from './library.ts'
import { useRecipe } from './recipe.ts'
import { useScan } from './scan.ts'

interface Sources {
  trace: TraceSource
  poses: PoseSource
}
type Kind = keyof Sources

const KINDS = {
  trace: { name: 'a trace', other: 'poses', schema: traceSourceSchema },
  poses: { name: 'poses', other: 'trace', schema: poseSourceSchema },
} as const

const TRACE_IDLE = warning(
  'trace-beside-poses',
  'The trace is not used while poses are attached.',
  {
    remedies: [change('Use the trace', { ...NO_POSES, motion: 'auto' })],
  },
)

export const useAttachments = defineStore('attachments', () => {
  const [scan, recipe, activity] = [useScan(), useRecipe(), useActivity()]
  const [layout, library] = [useLayout(), useLibrary()]
  /** What was found on reading the trace that was last attached. */
  const reading = shallowRef<{ path: string; columns: string[] }>()

  /** `isInDoubt` is true of a file that might be of the other kind. */
  const readers: {
    [K in Kind]: (
      source: Sources[K],
      options: CallOptions,
    ) => Promise<{ notes: Message[]; isInDoubt: boolean; apply(): void }>
  } = {
    async trace(source, options) {
      const request = { path: scan.path ?? '', recipe: recipe.current, source }
      const { trace, implied, columns, notes } = await call('trace', request, options)
      await library.refresh()
      function apply(): void {
        reading.value = { path: source.path, columns }
        recipe.traceSource = source
        const { motion, trace: earlier, poses } = recipe.current
        recipe.change({
          trace,
          ...implied,
          motion: motion === 'none' && !earlier && !poses ? 'auto' : motion,
        })
      }
      if (recipe.current.poses) notes.push(TRACE_IDLE)
      return { notes, isInDoubt: columns.length > 1, apply }
    },
    async poses(source, options) {
      const { poses, notes } = await call('poses', { source }, options)
      const rows = rowCount(poses)
      const text = `${poses.name} is attached, with ${counted(rows, 'pose')}.`
      const offers = [{ label: 'Show what was assumed', take: showPoses }]
      function apply(): void {
        // What was said of one table's axes and clock says nothing of another's.
        const isAnother = recipe.current.poses && recipe.poseSource?.path !== source.path
        recipe.poseSource = source
        recipe.change({ ...(isAnother && NO_POSES), poses, motion: 'none' })
      }
      const attached = { ...note('poses-attached', text, { values: { rows } }), offers }
      return { notes: [attached, ...notes], isInDoubt: true, apply }
    },
  }

  /** `isGuess` says that Stillscan chose the file's kind, so the user is offered the other. */
  function attach<K extends Kind>(kind: K, source: Sources[K], isGuess = false): Promise<void> {
    const { name, other, schema } = KINDS[kind]
    const { path, opening } = scan
    const instead = (applied?: Recipe): Offer => ({
      label: `Use as ${KINDS[other].name} instead`,
      take() {
        const { earlierRecipe, returnTo } = useHistory()
        if (applied === recipe.current && earlierRecipe) returnTo(earlierRecipe)
        return attach(other, { path: source.path })
      },
    })
    /** A reader's remedy may change how the file is read, which is no part of the recipe. */
    const amend = (changes: object): unknown =>
      Object.keys(changes).every((key) => key in schema.shape)
        ? attach(kind, { ...source, ...changes })
        : recipe.change(changes)
    function tell(notes: Message[], more: Offer[]): void {
      const text = inWindowWords(notes.map((entry) => entry.text).join('\n'))
      const offers = notes.flatMap((entry) => [
        ...(entry.offers ?? []),
        ...changeOffers(entry.remedies, amend),
      ])
      const { level, code }: Note = notes.find((entry) => entry.level === 'warning') ?? notes[0]
      activity.tell({ level, code, text, offers: [...offers, ...more] })
    }

    return activity.attempt(`Reading ${name}`, async (options) => {
      const file = fileName(source.path)
      if (!path) return activity.tell(needsScan(file))
      try {
        const { notes, isInDoubt, apply } = await readers[kind](source, options)
        if (opening !== scan.opening) return
        apply()
        const more = isGuess && isInDoubt ? [instead(recipe.current)] : []
        if (notes.length + more.length === 0) return
        tell(notes.length > 0 ? notes : [note('attached', `${file} is taken as ${name}.`)], more)
      } catch (error) {
        if (options.signal?.aborted || opening !== scan.opening) return
        tell([warningOf(problemOf(error))], isGuess ? [instead()] : [])
      }
    })
  }

  function showPoses(): void {
    layout.saved.inspector = 'recipe'
  }

  function removePoses(): void {
    recipe.change(NO_POSES)
  }

  return { reading, attach, showPoses, removePoses }
})

export function needsScan(file: string): Note {
  return warning(
    'no-scan-open',
    `${file} is not raw data, but it can go with a scan.\nOpen the scan first, or drop both together.`,
  )
}
