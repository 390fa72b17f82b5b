// Works through a session, one call at a time: first every thumbnail, then scores and corrections.
import { defineStore } from 'pinia'
import { computed, shallowReactive, shallowRef, watch } from 'vue'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import type { Problem } from '../../src/protocol/frames.ts'
import { plainRecipe } from '../../src/protocol/plain-recipe.ts'
import type { Score, SessionScan, Thumbnail } from '../../src/protocol/session.ts'
import { call, problemOf, type CallOptions } from '../api/client.ts'
import { basisOf, bestFor } from '../session/recipes.ts'
import { useActivity } from './activity.ts'
import { isCorrecting } from './kept.ts'
import { useLayout } from './layout.ts'
import { useScanSession } from './scan-session.ts'

interface Outcome {
  thumbnail?: Thumbnail
  problem?: Problem
}

interface Step {
  key: string
  scan: SessionScan
  label: string
  run(options: CallOptions): Promise<Outcome>
}

export interface Surveyed {
  before?: Thumbnail
  after?: Thumbnail
  score?: Score
  problem?: Problem
  /** What is being done to it now. */
  doing?: string
}

export const useSurvey = defineStore('survey', () => {
  const [session, activity, layout] = [useScanSession(), useActivity(), useLayout()]
  const outcomes = shallowReactive(new Map<string, Outcome>())
  const running = shallowRef<{ step: Step; controller: AbortController }>()
  const shareOfStep = shallowRef(0)
  const isPaused = shallowRef(false)

  const plans = computed(() => new Map(session.ordered.map((scan) => [scan.path, planFor(scan)])))
  const steps = computed(() => {
    const all = [...plans.value.values()]
    const later = all.flatMap(({ score, after }) => [after, score])
    return [...all.map(({ before }) => before), ...later].filter((step) => step !== undefined)
  })
  const waiting = computed(() => steps.value.filter((step) => !isDone(step)))
  const share = computed(
    () => 1 - (waiting.value.length - shareOfStep.value) / (steps.value.length || 1),
  )
  const text = computed(
    () => running.value && `${running.value.step.label} ${running.value.step.scan.name}`,
  )

  function planFor(scan: SessionScan): { before: Step; score?: Step; after?: Step } {
    const { path, work } = scan
    const picture = (label: string, recipe: Recipe): Step => ({
      key: JSON.stringify([path, recipe]),
      scan,
      label,
      run: async (options) => ({ thumbnail: await call('thumbnail', { path, recipe }, options) }),
    })
    const before = picture('Reading', plainRecipe(work.recipe))
    if (scan.isLeftOut || outcomes.get(before.key)?.problem) return { before }
    const basis = basisOf(scan)
    async function run(options: CallOptions): Promise<Outcome> {
      const { recipe } = await bestFor(scan, options)
      await call('score', { path, recipe, basis }, options)
      await session.refresh()
      return {}
    }
    return {
      before,
      score: { key: path + basis, scan, label: SCORING, run },
      after: isCorrecting(work.recipe) ? picture('Correcting', work.recipe) : undefined,
    }
  }

  function isDone({ key, scan, label }: Step): boolean {
    return outcomes.has(key) || (label === SCORING && !!scoreOf(scan))
  }

  function of(scan: SessionScan): Surveyed {
    const { before, score, after } = plans.value.get(scan.path) ?? {}
    const [first, second, scored] = [before, after, score].map(
      (step) => step && outcomes.get(step.key),
    )
    return {
      before: first?.thumbnail,
      after: second?.thumbnail,
      score: scoreOf(scan),
      problem: first?.problem ?? second?.problem ?? scored?.problem,
      doing: running.value?.step.scan.path === scan.path ? running.value.step.label : undefined,
    }
  }

  async function take(step: Step): Promise<void> {
    const controller = new AbortController()
    running.value = { step, controller }
    const followed = ({ signal, onProgress }: CallOptions): Promise<Outcome> =>
      step.run({
        signal,
        onProgress(now) {
          shareOfStep.value = Math.max(shareOfStep.value, 0.9 * now.share)
          onProgress?.({ stage: `${step.label} ${step.scan.name}`, share: share.value })
        },
      })
    try {
      outcomes.set(step.key, await activity.track(step.label, followed, controller))
    } catch (error) {
      if (!controller.signal.aborted) outcomes.set(step.key, { problem: problemOf(error) })
      else if (controller.signal.reason !== OUTDATED) isPaused.value = true
    }
    for (const key of outcomes.keys())
      if (!steps.value.some((wanted) => wanted.key === key)) outcomes.delete(key)
    shareOfStep.value = 0
    running.value = undefined
  }

  // It rests while the user looks at one scan, whose own work must not wait.
  watch(
    () => [waiting.value, running.value, isPaused.value, layout.tab],
    () => {
      const [now, next] = [running.value, waiting.value.at(0)]
      if (now && !steps.value.some(({ key }) => key === now.step.key))
        now.controller.abort(OUTDATED)
      if (!now && next && !isPaused.value && layout.tab === 'session') void take(next)
    },
    { immediate: true },
  )
  watch(
    () => session.held?.folder,
    () => resume(),
  )

  function resume(): void {
    isPaused.value = false
  }

  function retry(): void {
    for (const [key, { problem }] of outcomes) if (problem) outcomes.delete(key)
    resume()
  }

  const cancel = (): void => running.value?.controller.abort()
  return { waiting, share, text, isPaused, of, cancel, resume, retry }
})

const SCORING = 'Finding the motion of'
const OUTDATED = 'outdated'

function scoreOf(scan: SessionScan): Score | undefined {
  return scan.score?.basis === basisOf(scan) ? scan.score : undefined
}
