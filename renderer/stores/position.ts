import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { indexOn, isSameGrid } from '../../src/measure/grid.ts'
import { clamp, modulo } from '../../src/numerics/statistics.ts'
import type { PlaneIndex } from '../../src/scan/image.ts'
import type { Vec3 } from '../../src/scan/scan.ts'
import { useResults } from './results.ts'

/** Which part of the images is on show. What lies outside a new image is clamped into it. */
export const usePosition = defineStore('position', () => {
  const results = useResults()
  const wanted = shallowRef<{ frame: number; echo: number; voxel: (number | undefined)[] }>({
    frame: 0,
    echo: 0,
    voxel: [],
  })
  /** Among the coils in use. Undefined shows them combined. */
  const wantedCoil = ref<number>()

  const matrix = computed((): Vec3 => results.image?.matrix ?? [1, 1, 1])
  const echoes = computed(() => results.image?.echoes ?? 1)
  const frames = computed(() => results.image?.frames ?? 1)
  const coils = computed(() => results.info?.coils ?? [])
  const voxel = computed(
    () =>
      matrix.value.map((size, axis) =>
        clamp(wanted.value.voxel[axis] ?? Math.floor(size / 2), 0, size - 1),
      ) as Vec3,
  )
  const index = computed((): PlaneIndex => ({
    frame: Math.min(wanted.value.frame, frames.value - 1),
    echo: Math.min(wanted.value.echo, echoes.value - 1),
    slice: voxel.value[2],
  }))
  /** With `slice` counting slabs, whose slices share their k-space. */
  const slabIndex = computed((): PlaneIndex => {
    const slabs = results.info?.slices ?? 1
    return { ...index.value, slice: Math.floor((index.value.slice * slabs) / matrix.value[2]) }
  })
  const coil = computed(() =>
    (wantedCoil.value ?? Infinity) < coils.value.length ? wantedCoil.value : undefined,
  )

  function begin(start?: PlaneIndex): void {
    wanted.value = {
      frame: start?.frame ?? 0,
      echo: start?.echo ?? 0,
      voxel: [undefined, undefined, start?.slice],
    }
    wantedCoil.value = undefined
  }

  // The same part of the object stays on show when the matrix changes.
  watch(
    () => results.grid,
    (to, from) => {
      if (!to || !from || isSameGrid(to, from)) return
      const moved = wanted.value.voxel.map((at, axis) =>
        at === undefined ? at : indexOn(to, from, axis, at),
      )
      wanted.value = { ...wanted.value, voxel: moved }
    },
    { flush: 'sync' },
  )

  function moveAlong(axis: number, to: number): void {
    wanted.value = {
      ...wanted.value,
      voxel: voxel.value.with(axis, clamp(to, 0, matrix.value[axis] - 1)),
    }
  }

  function show(label: 'echo' | 'frame', value: number): void {
    wanted.value = {
      ...wanted.value,
      [label]: modulo(value, label === 'echo' ? echoes.value : frames.value),
    }
  }

  /** −1, and whatever lies past the last coil, is the combination. */
  function showCoil(value: number): void {
    const next = modulo(value + 1, coils.value.length + 1) - 1
    wantedCoil.value = next < 0 || coils.value.length < 2 ? undefined : next
  }

  return {
    matrix,
    echoes,
    frames,
    coils,
    voxel,
    index,
    slabIndex,
    coil,
    begin,
    moveAlong,
    show,
    showCoil,
  }
})
