<script setup lang="ts">
import { computed } from 'vue'
import type { Problem } from '../../src/protocol/frames.ts'
import { runCommand } from '../commands/run-command.ts'
import SettingField from '../components/SettingField.vue'
import { flagsIn, settingOf } from '../recipe/flag-words.ts'
import { useRecipe } from '../stores/recipe.ts'

const { problem } = defineProps<{ problem?: Problem }>()
const MOST_FIELDS = 3
const recipe = useRecipe()
const values = computed((): Record<string, unknown> => recipe.current)
/** Those of the way out, which is all but the message's first line. */
const flags = computed(() => flagsIn(problem?.message.replace(/.*/, '') ?? ''))
const settings = computed(() =>
  flags.value.flatMap((flag) => settingOf(flag) ?? []).slice(0, MOST_FIELDS),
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
  <button
    v-if="flags.includes('--trace')"
    type="button"
    class="primary"
    @click="runCommand('attach-trace')"
  >
    Choose a trace…
  </button>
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
