import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { CUT_AXES } from '../../src/export/view.ts'
import { placeOn, type Grid } from '../../src/measure/grid.ts'
import { regionOn, type Point, type Region } from '../../src/measure/regions.ts'
import type { Line, Work } from '../../src/protocol/work.ts'
import { useResults } from './results.ts'

/** What the user has drawn on the images. It stays on the object when the matrix changes. */
export const useRegions = defineStore('regions', () => {
  const results = useResults()
  /** Each in the pixels that it was drawn in. */
  const drawn = shallowRef<Region[]>([])
  const drawnLine = shallowRef<Line>()
  const selected = ref<number>()
  /** A region that is still being drawn. */
  const sketch = shallowRef<Region>()

  /** A region that was saved without its grid lies on that of the saved recipe. */
  const firstGrid = shallowRef<Grid>()
  watch(
    () => results.grid,
    (grid) => (firstGrid.value ??= grid),
    { flush: 'sync' },
  )
  const saved = computed(() => drawn.value.map((region) => ({ grid: firstGrid.value, ...region })))

  /** In the pixels on show. */
  const all = computed((): Region[] => {
    const { grid } = results
    return grid ? saved.value.map((region) => regionOn(grid, region)) : drawn.value
  })
  const line = computed({
    get(): Line | undefined {
      const [own, { grid }] = [drawnLine.value, results]
      if (!own?.grid || !grid) return own
      const [from, to] = [own.from, own.to].map(
        (end) =>
          end.map((place, i) =>
            placeOn(grid, own.grid ?? grid, CUT_AXES[own.cut][i], place),
          ) as Point,
      )
      return { cut: own.cut, from, to }
    },
    set: (next) => (drawnLine.value = next && { ...next, grid: results.grid }),
  })

  function begin(work: Partial<Work>): void {
    drawn.value = work.regions ?? []
    drawnLine.value = work.line
    selected.value = sketch.value = firstGrid.value = undefined
  }

  function add(region: Region): void {
    let number = drawn.value.length + 1
    while (drawn.value.some(({ name }) => name === `Region ${number}`)) number++
    drawn.value = [...drawn.value, { ...region, grid: results.grid, name: `Region ${number}` }]
    selected.value = drawn.value.length - 1
  }

  function replace(index: number, region: Region): void {
    drawn.value = drawn.value.with(index, region)
  }

  function remove(index: number): void {
    drawn.value = drawn.value.toSpliced(index, 1)
    selected.value = undefined
  }

  return { drawn, drawnLine, saved, all, selected, sketch, line, begin, add, replace, remove }
})
