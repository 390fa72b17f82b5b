<script setup lang="ts">
import { computed } from 'vue'
import type { Remedy } from '../../src/scan/remedy.ts'
import { runCommand } from '../commands/run-command.ts'
import { useRecipe } from '../stores/recipe.ts'
import { changeOffers, type Offer } from './offers.ts'

const { remedies = [], offers = [] } = defineProps<{ remedies?: Remedy[]; offers?: Offer[] }>()
const emit = defineEmits<{ taken: [] }>()
const CHOOSERS = {
  trace: { label: 'Choose a trace…', take: () => runCommand('attach-trace') },
  poses: { label: 'Choose a table of poses…', take: () => runCommand('attach-poses') },
}
const recipe = useRecipe()

const buttons = computed((): Offer[] => [
  ...changeOffers(remedies, recipe.change),
  ...remedies.flatMap((remedy) => (remedy.kind === 'attach' ? CHOOSERS[remedy.file] : [])),
  ...offers,
])

function take(offer: Offer): void {
  emit('taken')
  offer.take()
}
</script>

<template>
  <div v-if="buttons.length > 0" class="remedies">
    <button
      v-for="offer in buttons"
      :key="offer.label"
      type="button"
      class="outlined"
      @click="take(offer)"
    >
      {{ offer.label }}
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
