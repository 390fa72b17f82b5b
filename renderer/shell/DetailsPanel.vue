<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { saveSoon } from '../api/save-soon.ts'
import NoteList from '../recipe/NoteList.vue'
import { useLibrary } from '../stores/library.ts'
import { useResults } from '../stores/results.ts'
import { useScan } from '../stores/scan.ts'

const [scan, results, library] = [useScan(), useResults(), useLibrary()]
const saver = saveSoon()
const entry = computed(() => library.entries.find(({ path }) => path === scan.path))
const notes = ref('')
watch(
  () => entry.value?.path,
  () => (notes.value = entry.value?.notes ?? ''),
  { immediate: true },
)

function save(): void {
  const change = { path: scan.path ?? '', notes: notes.value }
  saver.schedule(() => library.describe(change))
}
</script>

<template>
  <section class="side-section stack">
    <h2>Scan</h2>
    <dl>
      <template
        v-for="[label, text] in [['File', scan.path], ...(results.info?.facts ?? [])]"
        :key="label"
      >
        <dt class="muted">{{ label }}</dt>
        <dd>{{ text }}</dd>
      </template>
    </dl>
  </section>
  <section v-if="results.notes.length > 0" class="side-section stack">
    <h2>Chosen and noticed</h2>
    <NoteList :notes="results.notes" />
  </section>
  <label class="side-section stack">
    <h2>Your notes</h2>
    <textarea
      v-model="notes"
      rows="5"
      placeholder="Saved as you type, and found by the library's search."
      @input="save"
    />
  </label>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 4px 14px;
  font-size: 12px;
}
dd {
  overflow-wrap: anywhere;
}
textarea {
  resize: vertical;
}
</style>
