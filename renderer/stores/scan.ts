import { defineStore } from 'pinia'
import { ref } from 'vue'

/** Which scan is open. Whatever belongs to one scan starts afresh when `opening` changes. */
export const useScan = defineStore('scan', () => {
  const path = ref<string>()
  const opening = ref(0)

  function show(next: string | undefined): void {
    path.value = next
    opening.value++
  }

  return { path, opening, show }
})
