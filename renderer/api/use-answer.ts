// Keeps the answer to a question that changes. Only one call runs at a time, so a late answer can
// never replace a newer one.
import { computed, onScopeDispose, reactive, shallowRef, watch } from 'vue'
import type { Answers } from '../../src/protocol/answers.ts'
import type { Problem, Progress } from '../../src/protocol/frames.ts'
import type { CallName, RequestOf } from '../../src/protocol/requests.ts'
import type { Picture } from '../../src/work/task.ts'
import { useActivity } from '../stores/activity.ts'
import { useScan } from '../stores/scan.ts'
import { call, problemOf, type CallOptions } from './client.ts'

export interface Answer<Value> {
  value?: Value
  /** Why the present question has no answer. */
  problem?: Problem
  /** True while `value` answers an earlier question. */
  isStale: boolean
  isBusy: boolean
  /** Of the call that is running. */
  progress?: Progress
  picture?: Picture
  retry(): void
}

interface AnswerOptions {
  /** Shown beside the progress. */
  label: string
  /** Lets a running call finish before the next, so that a stream of questions gets answers. */
  streams?: boolean
  /** Drops the answer as soon as there is no question. */
  forgets?: boolean
}

const CANCELLED: Problem = { message: 'Cancelled.' }

/** While `question` gives nothing, the last answer stays, as stale. Opening a scan clears it. */
export function useAnswer<Name extends CallName>(
  name: Name,
  question: () => RequestOf<Name> | undefined,
  { label, streams = false, forgets = false }: AnswerOptions,
): Answer<Answers[Name]> {
  const [activity, scan] = [useActivity(), useScan()]
  const key = computed(() => JSON.stringify(question()))
  const answered = shallowRef<{ key: string; value: Answers[Name] }>()
  const failed = shallowRef<{ key: string; problem: Problem }>()
  const running = shallowRef<AbortController>()
  const progress = shallowRef<Progress>()
  const picture = shallowRef<Picture>()

  function stop(): void {
    running.value?.abort()
    progress.value = picture.value = undefined
    running.value = undefined
  }

  async function ask(): Promise<void> {
    const [input, asked] = [question(), key.value]
    if (!input && forgets) return clear()
    if (running.value && streams) return
    stop()
    if (!input || asked === answered.value?.key) return
    const controller = (running.value = new AbortController())
    failed.value = undefined
    const followed = ({ signal, onProgress }: CallOptions): Promise<Answers[Name]> =>
      call(name, input, {
        signal,
        onProgress: (now) => onProgress?.((progress.value = now)),
        onPicture: (now) => (picture.value = now),
      })
    try {
      const value = await activity.track(label, followed, controller)
      if (running.value === controller) answered.value = { key: asked, value }
    } catch (error) {
      if (running.value === controller)
        failed.value = {
          key: asked,
          problem: controller.signal.aborted ? CANCELLED : problemOf(error),
        }
    }
    if (running.value !== controller) return
    running.value = progress.value = picture.value = undefined
    if (key.value !== asked) void ask()
  }

  function clear(): void {
    stop()
    answered.value = failed.value = undefined
  }

  watch(() => scan.opening, clear, { flush: 'sync' })
  watch([key, () => scan.opening], () => void ask(), { immediate: true })
  onScopeDispose(stop)

  return reactive({
    value: computed(() => answered.value?.value),
    problem: computed(() => (failed.value?.key === key.value ? failed.value?.problem : undefined)),
    isStale: computed(() => answered.value?.key !== key.value || key.value === undefined),
    isBusy: computed(() => running.value !== undefined),
    progress,
    picture,
    retry: () => void ask(),
  }) as Answer<Answers[Name]>
}
