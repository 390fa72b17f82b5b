<script setup lang="ts">
import { computed } from 'vue'
import type { Problem } from '../../src/protocol/frames.ts'
import type { Remedy } from '../../src/scan/remedy.ts'
import SettingField from '../components/SettingField.vue'
import { RECIPE_SETTINGS } from '../recipe/flag-words.ts'
import RemedyButtons from '../recipe/RemedyButtons.vue'
import { useHistory } from '../stores/history.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'

const { problem } = defineProps<{ problem?: Problem }>()
const [recipe, results, history] = [useRecipe(), useResults(), useHistory()]
const values = computed((): Record<string, unknown> => recipe.current)
const remedies = computed((): Remedy[] => {
  const given = problem?.remedies ?? []
  // Whatever keeps a table of poses from fitting the scan, it may be the wrong table.
  const isOfPoses =
    recipe.current.poses && results.planned.problem && problem === results.corrected.problem
  return isOfPoses && !given.some(({ kind }) => kind === 'attach')
    ? [...given, { kind: 'attach', file: 'poses' }]
    : given
})
const settings = computed(() =>
  remedies.value.flatMap((remedy) =>
    remedy.kind === 'ask' ? RECIPE_SETTINGS.filter(({ key }) => key === remedy.key) : [],
  ),
)
</script>

<template>
  <RemedyButtons class="offers" :remedies />
  <div v-if="settings.length > 0" class="stack fields" :class="{ brief: settings.length > 2 }">
    <SettingField
      v-for="setting in settings"
      :key="setting.key"
      :setting
      :title="setting.help"
      :value="values[setting.key]"
      @change="recipe.change({ [setting.key]: $event })"
    />
  </div>
  <button
    v-if="history.earlierRecipe"
    type="button"
    class="outlined"
    @click="history.returnTo(history.earlierRecipe)"
  >
    Undo the change
  </button>
</template>

<style scoped>
.offers,
.fields {
  width: 100%;
  margin-bottom: 6px;
}
.brief {
  gap: 6px;
}
.brief :deep(.hint:not(.problem)) {
  display: none;
}
</style>
