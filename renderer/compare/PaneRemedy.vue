<script setup lang="ts">
import { useLayout } from '../stores/layout.ts'
import { useRecipe } from '../stores/recipe.ts'

const [recipe, layout] = [useRecipe(), useLayout()]
</script>

<template>
  <button v-if="recipe.canUndo" type="button" class="outlined" @click="recipe.undo()">
    Undo the change
  </button>
  <button
    v-if="layout.saved.inspector !== 'recipe'"
    type="button"
    class="outlined"
    @click="layout.saved.inspector = 'recipe'"
  >
    Open the recipe
  </button>
</template>
