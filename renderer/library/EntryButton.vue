<script setup lang="ts">
import { Activity, FileQuestionMark, Scan } from '@lucide/vue'
import { computed } from 'vue'
import type { LibraryEntry } from '../../src/protocol/work.ts'
import PixelCanvas from '../images/PixelCanvas.vue'
import { useAttachments } from '../stores/attachments.ts'
import { useIntake } from '../stores/intake.ts'
import { useLibrary } from '../stores/library.ts'
import { useScan } from '../stores/scan.ts'
import { squarePicture } from './thumbnail.ts'

const { entry } = defineProps<{ entry: LibraryEntry }>()
const [intake, library, scan] = [useIntake(), useLibrary(), useScan()]

const picture = computed(() =>
  entry.kind === 'scan' && entry.thumbnail ? squarePicture(entry.thumbnail) : undefined,
)
const curve = computed(() =>
  [...(entry.thumbnail ?? [])]
    .map((level, i, { length }) => `${(255 * i) / length},${255 - level}`)
    .join(' '),
)

function activate(): Promise<void> {
  if (entry.isMissing) return library.findMoved(entry)
  return entry.kind === 'trace'
    ? useAttachments().attach('trace', { path: entry.path }, true)
    : intake.openPaths([entry.path])
}
</script>

<template>
  <button
    type="button"
    class="entry"
    :title="entry.kind === 'trace' ? `Attach ${entry.path}` : entry.path"
    :aria-current="entry.path === scan.path || undefined"
    @click="activate"
  >
    <span class="on-black thumbnail">
      <FileQuestionMark v-if="entry.isMissing" :size="18" class="missing" />
      <PixelCanvas v-else-if="picture" v-bind="picture" is-smooth />
      <svg v-else-if="curve" class="fill" viewBox="-20 -60 295 375" preserveAspectRatio="none">
        <polyline :points="curve" />
      </svg>
      <component :is="entry.kind === 'trace' ? Activity : Scan" v-else :size="18" class="muted" />
    </span>
    <span class="grow lines">
      <span class="clipped">{{ entry.name }}</span>
      <span v-if="entry.isMissing" class="hint clipped missing">Moved or gone. Find it…</span>
      <span v-else class="hint clipped">{{
        entry.summary ||
        (entry.kind === 'trace' ? 'Trace' : entry.openedAt ? 'No image yet' : 'Not opened yet')
      }}</span>
      <span v-if="entry.notes" class="hint clipped"
        ><i>{{ entry.notes }}</i></span
      >
    </span>
  </button>
</template>

<style scoped>
.entry {
  gap: 10px;
  width: 100%;
  padding: 5px 6px;
  text-align: left;
}
[aria-current] {
  background: var(--accent-wash);
}
.thumbnail {
  position: relative;
  display: grid;
  flex: none;
  place-items: center;
  width: 42px;
  height: 42px;
  overflow: hidden;
  border-radius: 6px;
}
.lines {
  display: grid;
}
polyline {
  fill: none;
  stroke: var(--trace);
  vector-effect: non-scaling-stroke;
}
.missing {
  color: var(--warning);
}
</style>
