import { defineStore } from 'pinia'
import { computed, reactive, ref, watch, watchEffect } from 'vue'
import { layoutSchema, type Layout } from '../../src/protocol/work.ts'
import { call } from '../api/client.ts'
import { saveSoon } from '../api/save-soon.ts'

type Tab = 'compare' | 'coils' | 'trajectory' | 'simulate' | 'session'

export const useLayout = defineStore('layout', () => {
  const saved = reactive<Layout>(layoutSchema.parse({}))
  const tab = ref<Tab>('compare')
  const dialog = ref<'shortcuts' | 'export'>()
  const systemTheme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'
  const theme = computed(() => saved.theme ?? systemTheme)

  function restore(layout: Layout): void {
    Object.assign(saved, layout)
    const saver = saveSoon()
    watch(saved, () => saver.schedule((options) => call('saveLayout', saved, options)))
  }

  function toggleInspector(inspector: Layout['inspector']): void {
    saved.inspector = saved.inspector === inspector ? undefined : inspector
  }

  function toggleTheme(): void {
    saved.theme = theme.value === 'dark' ? 'light' : 'dark'
  }

  watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' })

  return { saved, tab, dialog, theme, restore, toggleInspector, toggleTheme }
})
