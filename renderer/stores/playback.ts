import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { clamp } from '../../src/numerics/statistics.ts'
import { useResults } from './results.ts'
import { useScan } from './scan.ts'

/** How long a scan plays, unless a speed is set. */
const USUAL_LENGTH_S = 8
const MOST_STEPS = 250
/** The clock waits when it is this share of the scan ahead of the images. */
const MOST_LEAD = 0.03

export const usePlayback = defineStore('playback', () => {
  const [scan, results] = [useScan(), useResults()]
  const playhead = ref(Infinity)
  const isPlaying = ref(false)
  /** Scan time over real time. */
  const speed = ref<number>()

  /** The playhead of the images on show, while they follow it. */
  const drawn = ref<number>()

  const count = computed(() => results.info?.radii.length ?? 0)
  const taken = computed(() => Math.min(playhead.value, count.value))
  const isAtEnd = computed(() => taken.value === count.value)
  /** As `info` counts them: the echoes of a line are one profile. */
  const tally = computed(() =>
    [taken.value, count.value].map((rows) => Math.ceil(rows / (results.info?.echoes ?? 1))),
  )
  const hasTiming = computed(() => !!results.correction?.timesS)
  /** Each profile's time, or its number where the scan has no timing. */
  const clock = computed(
    () =>
      results.correction?.timesS ??
      Float64Array.from({ length: count.value }, (_, p) =>
        Math.floor(p / (results.info?.echoes ?? 1)),
      ),
  )
  const end = computed(() => clock.value.at(-1) || 1)
  const time = computed(() => clock.value[Math.max(0, taken.value - 1)] ?? 0)

  function seek(profiles: number): void {
    playhead.value = profiles >= count.value ? Infinity : Math.max(0, Math.round(profiles))
  }

  function seekTime(at: number): void {
    seek(clock.value.findLastIndex((value) => value <= at) + 1)
  }

  function step(direction: 1 | -1): void {
    isPlaying.value = false
    const size = Math.max(1, Math.round(count.value / MOST_STEPS))
    seek(clamp(taken.value + direction * size, 0, count.value))
  }

  function toggle(): void {
    if (!isPlaying.value && isAtEnd.value) seek(0)
    isPlaying.value = !isPlaying.value && count.value > 0
  }

  watch(isPlaying, (playing, _, onCleanup) => {
    if (!playing) return
    let [before, at, reached] = [performance.now(), time.value, taken.value]
    let request = requestAnimationFrame(function advance(now) {
      const rate = (hasTiming.value && speed.value) || end.value / USUAL_LENGTH_S
      if (taken.value !== reached) at = time.value
      const limit = (drawn.value ?? Infinity) + Math.ceil(MOST_LEAD * count.value)
      const reach = Math.max(at, clock.value[limit] ?? Infinity)
      at = Math.min(reach, at + (rate * Math.max(0, now - before)) / 1000)
      seekTime(at)
      ;[before, reached] = [now, taken.value]
      if (isAtEnd.value) isPlaying.value = false
      else request = requestAnimationFrame(advance)
    })
    onCleanup(() => cancelAnimationFrame(request))
  })

  watch(
    () => scan.opening,
    () => {
      isPlaying.value = false
      playhead.value = Infinity
    },
  )

  return {
    isPlaying,
    speed,
    drawn,
    count,
    taken,
    tally,
    isAtEnd,
    hasTiming,
    clock,
    end,
    time,
    seek,
    seekTime,
    step,
    toggle,
  }
})
