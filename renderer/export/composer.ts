import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import {
  MOST_COLUMNS,
  panelSchema,
  parseLayout,
  type Layout,
  type LayoutPanel,
} from '../../src/export/layout/layout.ts'
import { TEMPLATES } from '../../src/export/layout/templates.ts'
import { sum } from '../../src/numerics/statistics.ts'
import { useLayout } from '../stores/layout.ts'

export interface Place {
  row: number
  column: number
}

export const PANEL_NAMES: Record<LayoutPanel['show'], string> = {
  image: 'Image',
  difference: 'Difference',
  kspace: 'k-space',
  trace: 'Trace, λ(t)',
  poses: 'Poses',
  profile: 'Profile',
  trajectory: 'Trajectory',
  density: 'Density',
}

/** The figure that is being composed. It outlasts the dialog, the scan and a restart. */
export const useComposer = defineStore('composer', () => {
  const { saved } = useLayout()
  const usual = ref(parseLayout(TEMPLATES.comparison.layout))
  const layout = computed({
    get: () => saved.figure ?? usual.value,
    set: (next: Layout) => (saved.figure = next),
  })
  // The usual figure is saved only once the user has changed it.
  watch(usual, () => (saved.figure ??= usual.value), { deep: true })
  /** The layout is edited in place, so the history keeps it as text. */
  const text = computed({
    get: () => JSON.stringify(layout.value),
    set(next: string) {
      if (next === JSON.stringify(layout.value)) return
      layout.value = JSON.parse(next) as Layout
      if (!panel.value) selected.value = places.value[0]
    },
  })
  const selected = ref<Place>({ row: 0, column: 0 })
  /** What a drag on a picture in the preview draws. */
  const tool = ref<'arrow' | 'inset'>('arrow')

  const panel = computed(() => layout.value.rows[selected.value.row]?.[selected.value.column])
  /** In reading order, without the empty cells. */
  const places = computed(() =>
    layout.value.rows.flatMap((panels, row) =>
      panels.flatMap((one, column) => (one ? [{ row, column }] : [])),
    ),
  )
  const columns = computed(() =>
    Math.max(...layout.value.rows.map((row) => sum(row.map((one) => one?.span ?? 1)))),
  )

  function begin(start: unknown): void {
    layout.value = parseLayout(start)
    selected.value = places.value[0]
  }

  /** Keeps whatever the new kind of panel shares with the old. */
  function show(kind: LayoutPanel['show'] | undefined): void {
    const { row, column } = selected.value
    const old = panel.value
    const { span, scan, result, echo, plane } = old ?? {}
    const shared = { span, scan, result, echo, plane }
    const of = old && 'of' in old ? old.of : undefined
    layout.value.rows[row][column] = kind
      ? (panelSchema.safeParse({ show: kind, ...shared, of }).data ??
        panelSchema.parse({ show: kind, ...shared }))
      : null
  }

  function addPanel(row: number): void {
    const panels = (layout.value.rows[row] ??= [])
    panels.push(panelSchema.parse({ show: 'image', scan: panels.at(-1)?.scan }))
    selected.value = { row, column: panels.length - 1 }
  }

  function addRow(): void {
    const span = Math.min(MOST_COLUMNS, columns.value)
    layout.value.rows.push([panelSchema.parse({ show: 'trace', span })])
    selected.value = { row: layout.value.rows.length - 1, column: 0 }
  }

  function remove(): void {
    const { row, column } = selected.value
    const { rows, rowTitles } = layout.value
    rows[row].splice(column, 1)
    if (rows[row].length === 0) for (const list of [rows, rowTitles]) list.splice(row, 1)
    selected.value = places.value.findLast((place) => place.row <= row) ?? places.value[0]
  }

  /** Trades places with the next panel in reading order, or with the one before. */
  function move(step: 1 | -1): void {
    const { rows } = layout.value
    const all = rows.flatMap((panels, row) => panels.map((_, column) => ({ row, column })))
    const from = selected.value
    const to =
      all[all.findIndex(({ row, column }) => row === from.row && column === from.column) + step]
    if (!to) return
    const moved = rows[from.row][from.column]
    rows[from.row][from.column] = rows[to.row][to.column]
    rows[to.row][to.column] = moved
    selected.value = to
  }

  return {
    layout,
    text,
    selected,
    tool,
    panel,
    places,
    columns,
    begin,
    show,
    addPanel,
    addRow,
    remove,
    move,
  }
})
