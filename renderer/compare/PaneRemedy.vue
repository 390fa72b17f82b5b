<script setup lang="ts">
import { computed } from 'vue'
import type { Problem } from '../../src/protocol/frames.ts'
import SettingField from '../components/SettingField.vue'
import { RECIPE_SETTINGS } from '../recipe/flag-words.ts'
import RemedyButtons from '../recipe/RemedyButtons.vue'
import { useRecipe } from '../stores/recipe.ts'

const { problem } = defineProps<{ problem?: Problem }>()
const recipe = useRecipe()
const values = computed((): Record<string, unknown> => recipe.current)
const settings = computed(() =>
  (problem?.remedies ?? []).flatMap((remedy) =>
    remedy.kind === 'ask' ? RECIPE_SETTINGS.filter(({ key }) => key === remedy.key) : [],
  ),
)
</script>

<template>
  <div v-if="settings.length > 0" class="stack fields">
    <SettingField
      v-for="setting in settings"
      :key="setting.key"
      :setting
      :value="values[setting.key]"
      @change="recipe.change({ [setting.key]: $event })"
    />
  </div>
  <RemedyButtons :remedies="problem?.remedies" />
  <button v-if="recipe.canUndo" type="button" class="outlined" @click="recipe.undo()">
    Undo the change
  </button>
</template>

<style scoped>
.fields {
  width: 100%;
  margin-bottom: 6px;
}
</style>
