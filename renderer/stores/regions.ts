import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { Point, Region } from '../../src/measure/regions.ts'
import type { Cut } from './display.ts'

/** What the user has drawn on the images. */
export const useRegions = defineStore('regions', () => {
  const all = shallowRef<Region[]>([])
  const selected = ref<number>()
  /** A region that is still being drawn. */
  const sketch = shallowRef<Region>()
  const line = shallowRef<{ cut: Cut; from: Point; to: Point }>()

  function begin(regions: Region[]): void {
    all.value = regions
    selected.value = sketch.value = line.value = undefined
  }

  function add(region: Region): void {
    let number = all.value.length + 1
    while (all.value.some(({ name }) => name === `Region ${number}`)) number++
    all.value = [...all.value, { ...region, name: `Region ${number}` }]
    selected.value = all.value.length - 1
  }

  function replace(index: number, region: Region): void {
    all.value = all.value.with(index, region)
  }

  function remove(index: number): void {
    all.value = all.value.toSpliced(index, 1)
    selected.value = undefined
  }

  return { all, selected, sketch, line, begin, add, replace, remove }
})
