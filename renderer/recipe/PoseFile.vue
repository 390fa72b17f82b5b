<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { fileName } from '../../src/scan/files.ts'
import { counted } from '../../src/scan/notes.ts'
import {
  FORMAT_TITLES,
  POSE_FORMATS,
  rowCount,
  type PoseFormat,
} from '../../src/scan/pose-table.ts'
import { runCommand } from '../commands/run-command.ts'
import IconButton from '../components/IconButton.vue'
import { useAttachments } from '../stores/attachments.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'
import NoteList from './NoteList.vue'

const [recipe, results, attachments] = [useRecipe(), useResults(), useAttachments()]
const poses = computed(() => recipe.current.poses)
/** A recipe from an export holds the poses without their file. */
const source = computed(() =>
  fileName(recipe.poseSource?.path ?? '') === poses.value?.name ? recipe.poseSource : undefined,
)
const assumed = computed(() =>
  results.correction?.method === 'poses' ? results.correction.notes : [],
)

function readAs({ target }: Event): void {
  const select = target as HTMLSelectElement
  const posesFormat = select.value as PoseFormat
  // The choice shows once the file has been read that way.
  select.value = poses.value?.format ?? ''
  if (source.value) void attachments.attach('poses', { ...source.value, posesFormat })
}
</script>

<template>
  <template v-if="poses">
    <div class="row">
      <div class="grow">
        <p class="clipped" :title="source?.path">{{ poses.name }}</p>
        <p class="hint">{{ counted(rowCount(poses), 'pose') }}</p>
      </div>
      <button type="button" class="outlined" @click="runCommand('attach-poses')">Change…</button>
      <IconButton :icon="X" label="Remove these poses" @click="attachments.removePoses()" />
    </div>
    <NoteList :notes="assumed" />
    <label class="field">
      Written by
      <select :value="poses.format" :disabled="!source" @change="readAs">
        <option v-for="format in POSE_FORMATS" :key="format" :value="format">
          {{ FORMAT_TITLES[format] }}
        </option>
      </select>
    </label>
  </template>
  <button v-else type="button" class="outlined" @click="runCommand('attach-poses')">
    Attach poses…
  </button>
</template>
