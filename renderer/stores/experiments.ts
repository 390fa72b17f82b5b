import { defineStore } from 'pinia'
import { ref, shallowReactive } from 'vue'
import type { ExperimentInfo, StudyReport } from '../../src/protocol/answers.ts'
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

  function stateOf({ kind, name }: ExperimentInfo): Experiment {
    const state = states.get(kind + name) ?? shallowReactive({ values: {} })
    states.set(kind + name, state)
    return state
  }

  function set(experiment: ExperimentInfo, key: string, value: unknown): void {
    const state = stateOf(experiment)
    const entries = Object.entries({ ...state.values, [key]: value })
    state.values = Object.fromEntries(entries.filter(([, given]) => given !== undefined))
  }

  async function run(experiment: ExperimentInfo): Promise<void> {
    const [{ kind, name }, state] = [experiment, stateOf(experiment)]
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
