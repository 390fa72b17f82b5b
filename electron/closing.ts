import type { MessageBoxOptions } from 'electron'
import type { WatchedCalls } from './calls.ts'

const [FINISH, STOP, STAY] = [0, 1, 2]

const QUESTION: MessageBoxOptions = {
  type: 'question',
  message: 'Stillscan is still writing files.',
  detail: 'If you stop it, the files that are complete stay, and the others are removed.',
  buttons: ['Close when done', 'Stop and close', 'Cancel'],
  defaultId: FINISH,
  cancelId: STAY,
}

/** Resolves when the window may close, or to false if it is to stay. `ask` gives a button's index. */
export async function mayClose(
  calls: Omit<WatchedCalls, 'fetch'>,
  ask: (question: MessageBoxOptions) => Promise<number>,
): Promise<boolean> {
  const choice = calls.isWriting() ? await ask(QUESTION) : STOP
  if (choice === FINISH) await calls.written()
  return choice !== STAY
}
