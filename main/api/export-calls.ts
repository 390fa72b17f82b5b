import * as z from 'zod'
import { layoutSchema } from '../../src/export/layout/layout.ts'
import type { ExportAnswers, ExportCall, SavedLayout } from '../../src/protocol/export.ts'
import type { Library } from '../library/library.ts'
import type { WorkbenchOptions } from '../workbench.ts'
import type { Handlers } from './handlers.ts'
import type { exportTask } from './export-task.ts'
import type { Threads } from './threads.ts'

const LAYOUTS = 'figures'
/** A layout from a newer Stillscan is not listed, but it is kept. */
const storedSchema = z.array(z.object({ name: z.string(), layout: z.unknown() })).catch([])

export function exportCalls(
  { background }: Threads,
  bench: WorkbenchOptions,
  library: Library,
): Pick<Handlers, keyof ExportAnswers> {
  const stored = (): z.output<typeof storedSchema> => storedSchema.parse(library.setting(LAYOUTS))
  const figureLayouts = (): SavedLayout[] =>
    stored().flatMap(({ name, layout }) => {
      const { data } = layoutSchema.safeParse(layout)
      return data ? [{ name, layout: data }] : []
    })
  const onWorker = <Name extends ExportCall>(name: Name): Handlers[Name] =>
    ((input, job) =>
      background<typeof exportTask>('export', { name, input, bench }, job)) as Handlers[Name]
  return {
    exportImage: onWorker('exportImage'),
    previewFigure: onWorker('previewFigure'),
    exportFigure: onWorker('exportFigure'),
    exportMovie: onWorker('exportMovie'),
    exportField: onWorker('exportField'),
    exportPoses: onWorker('exportPoses'),
    exportErrors: onWorker('exportErrors'),
    exportRaw: onWorker('exportRaw'),
    methods: onWorker('methods'),
    batch: onWorker('batch'),
    loadFigureLayout: onWorker('loadFigureLayout'),
    figureLayouts,
    saveFigureLayout({ name, layout }) {
      const others = stored().filter((entry) => entry.name !== name)
      const all = layout ? [...others, { name, layout }] : others
      library.saveSetting(
        LAYOUTS,
        all.sort((a, b) => a.name.localeCompare(b.name)),
      )
      return figureLayouts()
    },
  }
}
