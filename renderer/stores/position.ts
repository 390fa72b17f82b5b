import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { indexOn, isSameGrid } from '../../src/measure/grid.ts'
import { clamp, modulo } from '../../src/numerics/statistics.ts'
import type { PlaneIndex } from '../../src/scan/image.ts'
import type { Vec3 } from '../../src/scan/scan.ts'
import { useResults } from './results.ts'

const LOOP_STEP_MS = 180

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
  /** Gating makes a frame of each state of breathing, which the uncorrected image lacks. */
  const gating = computed(() => results.corrected.value?.correction.gating)
  const frames = computed(() => gating.value?.levels.length ?? results.image?.frames ?? 1)
  const isLooping = ref(false)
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
  /** With `frame` among those that were acquired. */
  const scanIndex = computed((): PlaneIndex =>
    gating.value ? { ...index.value, frame: 0 } : index.value,
  )
  /** And with `slice` counting slabs, whose slices share their k-space. */
  const slabIndex = computed((): PlaneIndex => {
    const slabs = results.info?.slices ?? 1
    return { ...scanIndex.value, slice: Math.floor((index.value.slice * slabs) / matrix.value[2]) }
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
    isLooping.value = false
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

  // States run from rest to the deepest breath and back. Frames start again.
  watch(isLooping, (loops, _, onCleanup) => {
    if (!loops) return
    let step = 1
    const timer = setInterval(() => {
      const { frame } = index.value
      if (gating.value && frame + step >= frames.value) step = -1
      else if (!gating.value || frame + step < 0) step = 1
      show('frame', frame + step)
    }, LOOP_STEP_MS)
    onCleanup(() => clearInterval(timer))
  })
  watch(frames, (count) => (isLooping.value &&= count > 1))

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
    scanIndex,
    slabIndex,
    gating,
    isLooping,
    coil,
    begin,
    moveAlong,
    show,
    showCoil,
  }
})
