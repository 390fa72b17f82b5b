<script setup lang="ts">
import { FolderPlus, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { fileName } from '../../src/scan/files.ts'
import { runCommand } from '../commands/run-command.ts'
import IconButton from '../components/IconButton.vue'
import { useLibrary } from '../stores/library.ts'
import { useScan } from '../stores/scan.ts'
import EntryButton from './EntryButton.vue'

const [library, scan] = [useLibrary(), useScan()]
const search = ref('')
/** The entry whose removal waits for a second click. */
const doomed = ref<string>()

const sessions = computed(() => {
  const words = search.value.toLowerCase().split(/\s+/)
  const found = library.entries.filter(({ path, summary, notes }) =>
    words.every((word) => `${path} ${summary} ${notes}`.toLowerCase().includes(word)),
  )
  return Map.groupBy(found, ({ folder }) => folder)
})
</script>

<template>
  <aside class="card library" aria-label="Library">
    <div class="row head">
      <input
        v-model="search"
        class="grow"
        type="search"
        placeholder="Search names and notes"
        aria-label="Search the library"
      />
      <IconButton
        :icon="FolderPlus"
        label="Add a folder of scans"
        @click="runCommand('add-folder')"
      />
    </div>
    <div class="sessions">
      <div v-for="[folder, entries] in sessions" :key="folder">
        <h2 class="hint clipped" :title="folder">{{ fileName(folder) || folder }}</h2>
        <ul>
          <li v-for="entry in entries" :key="entry.path" @mouseleave="doomed = undefined">
            <EntryButton :entry />
            <button
              v-if="entry.path !== scan.path"
              type="button"
              class="card forget"
              :aria-label="doomed === entry.path ? undefined : `Forget ${entry.name}`"
              title="Remove it and your work on it from the library. The file stays."
              @click="doomed === entry.path ? library.forget(entry.path) : (doomed = entry.path)"
              @blur="doomed = undefined"
            >
              <Trash2 :size="14" />{{ doomed === entry.path ? 'Forget it and its work' : '' }}
            </button>
          </li>
        </ul>
      </div>
      <p v-if="sessions.size === 0" class="hint empty">
        {{
          search
            ? 'Nothing matches.'
            : 'Every scan and trace that you open is kept here, with your work on it.'
        }}
      </p>
    </div>
  </aside>
</template>

<style scoped>
.library {
  display: flex;
  flex: none;
  flex-direction: column;
  width: clamp(240px, 15vw, 300px);
}
.head {
  gap: 4px;
  padding: 8px 6px 2px 8px;
}
.sessions {
  padding: 0 5px 8px;
  overflow: auto;
}
h2,
.empty {
  padding: 12px 6px 4px;
}
li {
  position: relative;
}
.forget {
  position: absolute;
  top: 12px;
  right: 6px;
  padding: 0 6px;
  opacity: 0;
}
li:hover .forget,
li .forget:hover:enabled,
.forget:focus-visible {
  background: var(--raised);
  opacity: 1;
}
</style>
