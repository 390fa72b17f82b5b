<script setup lang="ts">
import { computed } from 'vue'
import type { Remedy } from '../../src/scan/remedy.ts'
import { runCommand } from '../commands/run-command.ts'
import { useRecipe } from '../stores/recipe.ts'

const { remedies = [] } = defineProps<{ remedies?: Remedy[] }>()
const emit = defineEmits<{ taken: [] }>()
const FILES = {
  trace: { label: 'Choose a trace…', command: 'attach-trace' },
  poses: { label: 'Choose a table of poses…', command: 'attach-poses' },
} as const
const recipe = useRecipe()

const buttons = computed(() =>
  remedies.flatMap((remedy) => {
    if (remedy.kind === 'ask') return []
    if (remedy.kind === 'attach') {
      const { label, command } = FILES[remedy.file]
      return { label, act: () => runCommand(command) }
    }
    const changes = Object.entries(remedy.changes).map(([key, value]) => [key, value ?? undefined])
    return { label: remedy.label, act: () => recipe.change(Object.fromEntries(changes)) }
  }),
)

function take(act: () => void): void {
  act()
  emit('taken')
}
</script>

<template>
  <div v-if="buttons.length > 0" class="remedies">
    <button
      v-for="{ label, act } in buttons"
      :key="label"
      type="button"
      class="outlined"
      @click="take(act)"
    >
      {{ label }}
    </button>
  </div>
</template>

<style scoped>
.remedies {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}
button {
  padding-block: 4px;
  color: var(--accent);
  text-align: left;
  white-space: normal;
}
</style>
