<script setup lang="ts">
import { FolderOpen, Redo2, RotateCcw, Save, Terminal, Undo2 } from '@lucide/vue'
import { computed } from 'vue'

import { rounded } from '../../src/scan/notes.ts'
import { isAvailable, runCommand } from '../commands/run-command.ts'
import IconButton from '../components/IconButton.vue'
import SettingsForm from '../components/SettingsForm.vue'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'
import { RECIPE_SETTINGS } from './flag-words.ts'
import PoseFile from './PoseFile.vue'
import TraceFile from './TraceFile.vue'

const FOR_SHOTS_ONLY = ['Gridding', 'registration']
const FOR_POSES_TOO = ['shotLength', 'order', 'referenceShot']
const BUTTONS = [
  { id: 'undo', icon: Undo2, label: 'Undo' },
  { id: 'redo', icon: Redo2, label: 'Redo' },
  { id: 'reset-recipe', icon: RotateCcw, label: 'Reset the recipe' },
  { id: 'load-recipe', icon: FolderOpen, label: 'Load a recipe' },
  { id: 'save-recipe', icon: Save, label: 'Save the recipe' },
] as const
const [recipe, results] = [useRecipe(), useResults()]

/** Poses are the whole correction, so all that they depend on comes first. */
const firstGroup = computed(() => (recipe.current.poses ? 'Poses' : 'Motion'))
const settings = computed(() => {
  const usual = RECIPE_SETTINGS.filter(
    ({ group, key }) =>
      results.info?.kind !== 'cartesian' ||
      ![group, key].some((name) => FOR_SHOTS_ONLY.includes(name)),
  )
  if (!recipe.current.poses) return usual
  const first = RECIPE_SETTINGS.filter(({ group }) => group === 'Poses').concat(
    RECIPE_SETTINGS.filter(({ key }) => FOR_POSES_TOO.includes(key)),
  )
  return [
    ...first.map((setting) => ({ ...setting, group: 'Poses' })),
    ...usual.filter((setting) => !first.includes(setting)),
  ]
})

/** What Stillscan took for the settings that were left to it. */
const found = computed(() => {
  const { alignment, mask, fill, method, notes } = results.correction ?? {}
  // Poses that are taken as they stand get no note.
  const { frame = 'image', centre = 'image' } =
    notes?.find(({ code }) => code === 'poses-convention')?.values ?? {}
  return {
    fill,
    ...(method === 'poses' && { posesFrame: String(frame), posesCentre: String(centre) }),
    traceOffset: alignment && rounded(alignment.offsetS),
    traceGain: alignment && rounded(alignment.gain),
    motionAxis: alignment && 'xyz'[alignment.axis],
    maskThreshold: mask?.thresholdMm === undefined ? undefined : rounded(mask.thresholdMm),
  }
})
</script>

<template>
  <div class="side-section stack head">
    <div class="row buttons">
      <h2 class="grow">Recipe</h2>
      <IconButton
        v-for="{ id, icon, label } in BUTTONS"
        :key="id"
        :icon
        :label
        :disabled="!isAvailable(id)"
        @click="runCommand(id)"
      />
    </div>
    <button type="button" class="outlined" @click="runCommand('copy-command')">
      <Terminal :size="15" />Copy as command
    </button>
  </div>
  <SettingsForm
    v-slot="{ group }"
    :settings
    :values="recipe.shown"
    :found
    :unfolded="results.read.problem ? ['Reading'] : [firstGroup]"
    @change="(key, value) => recipe.change({ [key]: value })"
  >
    <TraceFile v-if="group === 'Trace'" />
    <PoseFile v-else-if="group === 'Poses'" />
  </SettingsForm>
</template>

<style scoped>
.head {
  gap: 6px;
  padding-top: 8px;
}
.buttons {
  gap: 0;
}
</style>
