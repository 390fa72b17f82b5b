import { defineStore } from 'pinia'
import { shallowReactive, shallowRef, watch } from 'vue'
import type { Progress } from '../../src/protocol/frames.ts'
import type { Note } from '../../src/scan/notes.ts'
import { problemOf, warningOf, type CallOptions } from '../api/client.ts'
import type { Offer } from '../recipe/offers.ts'
import { useScan } from './scan.ts'

export interface Message extends Note {
  /** Buttons beside those of its remedies. */
  offers?: Offer[]
}

interface Job {
  label: string
  progress?: Progress
  controller: AbortController
}

/** Work that is over sooner would only make the title bar flicker. */
const SHOWN_AFTER_MS = 250
const READING_MS = { least: 4000, perLetter: 40, perButton: 2000 }

/** The work under way, and the messages that belong to no panel. */
export const useActivity = defineStore('activity', () => {
  const scan = useScan()
  const jobs = shallowRef<Job[]>([])
  const messages = shallowRef<Message[]>([])

  async function track<Result>(
    label: string,
    work: (options: CallOptions) => Promise<Result>,
    controller = new AbortController(),
  ): Promise<Result> {
    const job = shallowReactive<Job>({ label, controller })
    const timer = setTimeout(() => (jobs.value = [...jobs.value, job]), SHOWN_AFTER_MS)
    try {
      return await work({ signal: controller.signal, onProgress: (now) => (job.progress = now) })
    } finally {
      clearTimeout(timer)
      if (jobs.value.includes(job)) jobs.value = jobs.value.filter((other) => other !== job)
    }
  }

  /** Tracks the work, and says so if it fails. */
  async function attempt(
    label: string,
    work: (options: CallOptions) => Promise<unknown>,
  ): Promise<void> {
    const controller = new AbortController()
    await track(label, work, controller).catch((error: unknown) => {
      if (!controller.signal.aborted) tell(warningOf(problemOf(error)))
    })
  }

  function cancel(): void {
    for (const { controller } of jobs.value) controller.abort()
  }

  /** A warning stays until it is dismissed. */
  function tell(...notes: Message[]): void {
    for (const message of notes) {
      messages.value = [...messages.value.filter(({ text }) => text !== message.text), message]
      if (message.level === 'note')
        setTimeout(
          () => dismiss(message),
          READING_MS.least +
            READING_MS.perLetter * message.text.length +
            READING_MS.perButton * (message.offers?.length ?? 0),
        )
    }
  }

  function dismiss(message: Note): void {
    messages.value = messages.value.filter(({ text }) => text !== message.text)
  }

  // A remedy changes the open scan's recipe, so it must not outlive that scan.
  watch(
    () => scan.opening,
    () =>
      (messages.value = messages.value.map((message) => ({
        ...message,
        remedies: [],
        offers: [],
      }))),
    { flush: 'sync' },
  )

  return { jobs, messages, track, attempt, cancel, tell, dismiss }
})
