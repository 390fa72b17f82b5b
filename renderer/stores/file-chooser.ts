import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { desktop } from '../api/desktop.ts'

export interface FileQuestion {
  title: string
  kind: 'file' | 'folder' | 'save'
  /** What to call a file that is saved. */
  name?: string
  answer(paths: string[]): void
}

/** Asks for paths: in the system's dialog on the desktop, and in a browser among the server's folders. */
export const useFileChooser = defineStore('file-chooser', () => {
  const question = shallowRef<FileQuestion>()

  function browse(asked: Omit<FileQuestion, 'answer'>): Promise<string[]> {
    question.value?.answer([])
    return new Promise((resolve) => {
      const answer = (paths: string[]): void => {
        question.value = undefined
        resolve(paths)
      }
      question.value = { ...asked, answer }
    })
  }

  /** Empty if the user cancels. */
  function choose(title: string, kind: 'file' | 'folder' = 'file'): Promise<string[]> {
    return desktop?.choosePaths({ title, kind }) ?? browse({ title, kind })
  }

  async function chooseSavePath(title: string, name: string): Promise<string | undefined> {
    return desktop
      ? desktop.chooseSavePath({ title, name })
      : (await browse({ title, kind: 'save', name })).at(0)
  }

  return { question, choose, chooseSavePath }
})
