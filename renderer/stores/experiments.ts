import { defineStore } from 'pinia'
import { ref, shallowReactive } from 'vue'
import type { StudyReport } from '../../src/protocol/answers.ts'
import type { Problem } from '../../src/protocol/frames.ts'
import { call, problemOf, type CallOptions } from '../api/client.ts'
import { useActivity } from './activity.ts'
import { useIntake } from './intake.ts'

interface Experiment {
  /** Only the settings that the user has given. */
  values: Record<string, unknown>
  running?: AbortController
  problem?: Problem
  report?: StudyReport
}

/** The simulations and studies, which keep their settings and results while other panels are open. */
export const useExperiments = defineStore('experiments', () => {
  const [activity, intake] = [useActivity(), useIntake()]
  const chosen = ref<string>()
  const states = new Map<string, Experiment>()

  function stateOf(id: string): Experiment {
    const state = states.get(id) ?? shallowReactive({ values: {} })
    states.set(id, state)
    return state
  }

  function set(id: string, key: string, value: unknown): void {
    const entries = Object.entries({ ...stateOf(id).values, [key]: value })
    stateOf(id).values = Object.fromEntries(entries.filter(([, given]) => given !== undefined))
  }

  async function run(id: string, kind: 'simulate' | 'study', name: string): Promise<void> {
    const state = stateOf(id)
    const controller = new AbortController()
    const request = { name, settings: state.values }
    const work = async (options: CallOptions): Promise<unknown> =>
      kind === 'study'
        ? (state.report = await call('study', request, options))
        : intake.simulate(request, options)
    Object.assign(state, { running: controller, problem: undefined, report: undefined })
    await activity
      .track(kind === 'study' ? 'Study' : 'Simulating', work, controller)
      .catch((error: unknown) => {
        if (!controller.signal.aborted) state.problem = problemOf(error)
      })
    state.running = undefined
  }

  return { chosen, stateOf, set, run }
})
