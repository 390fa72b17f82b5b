<script setup lang="ts">
import MeasurePanel from '../measure/MeasurePanel.vue'
import RecipePanel from '../recipe/RecipePanel.vue'
import { useLayout } from '../stores/layout.ts'
import DetailsPanel from './DetailsPanel.vue'

const NAMES = { recipe: 'Recipe', measure: 'Measure', details: 'Scan details' }
const { saved } = useLayout()
</script>

<template>
  <aside class="card" :aria-label="saved.inspector && NAMES[saved.inspector]">
    <RecipePanel v-if="saved.inspector === 'recipe'" />
    <MeasurePanel v-else-if="saved.inspector === 'measure'" />
    <DetailsPanel v-else />
  </aside>
</template>

<style scoped>
aside {
  flex: none;
  width: clamp(310px, 19vw, 370px);
  overflow: auto;
}
aside > :deep(:first-child) {
  border-top: 0;
}
</style>
