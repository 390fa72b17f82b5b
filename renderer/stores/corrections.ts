// What the correction buttons do. Each asks for the best of its kind.
import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { NO_POSES } from '../../src/pipeline/fields/poses.ts'
import { uncorrectedRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import { useHistory } from './history.ts'
import { usePlayback } from './playback.ts'
import { useRecipe } from './recipe.ts'
import { useResults } from './results.ts'
import { useScan } from './scan.ts'

export const useCorrections = defineStore('corrections', () => {
  const [scan, recipe, results, history] = [useScan(), useRecipe(), useResults(), useHistory()]
  const playback = usePlayback()

  /** The recipe of the corrected image on show. */
  const finished = shallowRef<Recipe>()
  watch(
    () => [scan.opening, results.corrected.isStale ? undefined : recipe.current] as const,
    ([opening, now], before) =>
      (finished.value = now ?? (opening === before?.[0] ? finished.value : undefined)),
    { immediate: true },
  )
  const dropped = computed(() => new Set(recipe.shown.dropShots))

  /** Zeros in the place of masked lines often do more harm than the motion did. */
  function fillFor(motion: Recipe['motion']): Recipe['fill'] {
    const { fill, motion: before } = recipe.shown
    if (motion === 'mask') return fill ?? (results.info?.kind === 'cartesian' ? 'pocs' : undefined)
    return before === 'mask' && fill === 'pocs' ? undefined : fill
  }

  /** Without a field of view, a trace's mm say nothing of pixels, so the image has to. */
  function gainFor(motion: Recipe['motion']): Recipe['traceGain'] {
    const { trace, traceGain, motionAxis } = recipe.current
    const { fovMm, matrix = [1, 1, 1] } = results.info ?? {}
    const axis = 'xyz'.indexOf(motionAxis ?? (matrix[2] > 1 ? 'z' : 'y'))
    return traceGain ?? (motion === 'shift' && trace && !fovMm?.[axis] ? 'auto' : undefined)
  }

  function choose(motion: Recipe['motion'] = 'none'): void {
    const best = { fill: fillFor(motion), traceGain: gainFor(motion) }
    recipe.change({
      ...(recipe.current.poses && NO_POSES),
      ...best,
      motion,
      search: true,
      settled: undefined,
    })
    // A paused scan shows only its first profiles, which would look like a search that failed.
    if (motion === 'auto' && !playback.isPlaying) playback.seek(Infinity)
    if (results.corrected.problem) results.corrected.retry()
  }

  /** Stops the work, and puts back what was on show. */
  function cancel(): void {
    const { trace } = recipe.current
    history.returnTo(finished.value ?? { ...uncorrectedRecipe(recipe.current), trace })
  }

  /** Drops the shots, or restores them if all are dropped. */
  function toggle(shots: number[]): void {
    const [now, given] = [dropped.value, new Set(shots)]
    const next = shots.every((shot) => now.has(shot))
      ? [...now].filter((shot) => !given.has(shot))
      : [...new Set([...now, ...shots])]
    recipe.change({ dropShots: next.length > 0 ? next.sort((a, b) => a - b) : undefined })
  }

  return { dropped, fillFor, choose, cancel, toggle }
})
