<script setup lang="ts">
import { FolderOpen, Redo2, Save, Trash2, Undo2 } from '@lucide/vue'
import { computed, ref, shallowRef } from 'vue'
import { TEMPLATES, type Template } from '../../src/export/layout/templates.ts'
import type { SavedLayout } from '../../src/protocol/export.ts'
import { note } from '../../src/scan/notes.ts'
import { call } from '../api/client.ts'
import IconButton from '../components/IconButton.vue'
import { useFileChooser } from '../stores/file-chooser.ts'
import { useHistory } from '../stores/history.ts'
import { useReference } from '../stores/reference.ts'
import { useResults } from '../stores/results.ts'
import { useComposer } from './composer.ts'
import type { Export } from './use-export.ts'

const { state } = defineProps<{ state: Export }>()
const [composer, chooser, results] = [useComposer(), useFileChooser(), useResults()]
const history = useHistory()
const saved = shallowRef<SavedLayout[]>([])
const name = ref('')
const isSaved = computed(() => saved.value.some((entry) => entry.name === name.value.trim()))
const templates: Template[] = Object.values(TEMPLATES)

void state.run(async () => {
  saved.value = await call('figureLayouts', {})
  return []
})

function suits({ kind, needsReference, needsWarp }: Template): boolean {
  if (needsWarp && !results.correction?.fields) return false
  return (
    (kind ?? results.info?.kind) === results.info?.kind &&
    (!needsReference || !!useReference().choice)
  )
}

function pick({ target }: Event): void {
  const select = target as HTMLSelectElement
  const entry = [...templates, ...saved.value][Number(select.value)]
  composer.begin('name' in entry ? entry.layout : { ...entry.layout, size: composer.layout.size })
  name.value = 'name' in entry ? entry.name : ''
  select.value = ''
}

function store(keeps: boolean): Promise<void> {
  return state.run(async () => {
    saved.value = await call('saveFigureLayout', {
      name: name.value,
      layout: keeps ? composer.layout : undefined,
    })
    return [
      note(
        keeps ? 'layout-saved' : 'layout-deleted',
        `The layout "${name.value}" is ${keeps ? 'saved, and applies to any scan' : 'deleted'}.`,
      ),
    ]
  })
}

async function load(): Promise<void> {
  const [path] = await chooser.choose('Open a layout, or a figure that carries one')
  if (!path) return
  await state.run(async () => {
    composer.begin(await call('loadFigureLayout', { path }))
    return []
  })
}
</script>

<template>
  <div class="row">
    <select class="grow" aria-label="Start from" @change="pick">
      <option value="" hidden>Start from a template…</option>
      <optgroup label="Templates">
        <option v-for="(template, n) in templates" :key="n" :value="n" :disabled="!suits(template)">
          {{ template.title }}
        </option>
      </optgroup>
      <optgroup v-if="saved.length > 0" label="Saved">
        <option v-for="(entry, n) in saved" :key="entry.name" :value="templates.length + n">
          {{ entry.name }}
        </option>
      </optgroup>
    </select>
    <IconButton :icon="FolderOpen" label="Open a layout" @click="load" />
    <IconButton
      :icon="Undo2"
      label="Undo in the figure"
      :disabled="!history.movesFigure(-1)"
      @click="history.move(-1)"
    />
    <IconButton
      :icon="Redo2"
      label="Redo in the figure"
      :disabled="!history.movesFigure(1)"
      @click="history.move(1)"
    />
  </div>
  <form class="row" @submit.prevent="store(true)">
    <input
      v-model="name"
      class="grow"
      aria-label="Name of the layout"
      placeholder="Name this layout to keep it"
      maxlength="100"
    />
    <IconButton v-if="isSaved" :icon="Trash2" label="Delete the layout" @click="store(false)" />
    <IconButton
      :icon="Save"
      label="Save the layout"
      :disabled="!name.trim()"
      @click="store(true)"
    />
  </form>
</template>

<style scoped>
.row {
  gap: 4px;
}
</style>
