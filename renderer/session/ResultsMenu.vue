<script setup lang="ts">
import { Layers, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import { inFrameOf } from '../../src/protocol/sharing.ts'
import IconButton from '../components/IconButton.vue'
import PopoverButton from '../components/PopoverButton.vue'
import { isCorrecting, isSameResult, useKept } from '../stores/kept.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useReference } from '../stores/reference.ts'

const [results, recipe, reference] = [useKept(), useRecipe(), useReference()]
const rows = computed(() =>
  results.kept.map((one) => ({
    ...one,
    isShown: isSameResult(recipe.current, one.recipe),
    isPinned: !!reference.pinned && isSameResult(reference.pinned, one.recipe),
  })),
)

/** The result that gives way is kept too. */
function show(kept: Recipe): void {
  if (isCorrecting(recipe.current)) results.keep()
  recipe.replace(inFrameOf(recipe.current, kept))
}

function rename(index: number, { target }: Event): void {
  const input = target as HTMLInputElement
  results.rename(index, input.value)
  input.value = results.kept[index].name
}
</script>

<template>
  <PopoverButton label="Results">
    <template #icon><Layers :size="15" /></template>
    <div class="stack menu">
      <div
        v-for="({ name, recipe: kept, isShown, isPinned }, n) in rows"
        :key="n"
        class="row"
        role="group"
        :aria-label="name"
      >
        <input
          class="grow"
          aria-label="Name of the result"
          maxlength="90"
          :value="name"
          @change="rename(n, $event)"
        />
        <button
          type="button"
          title="Shows it as the corrected image"
          :aria-pressed="isShown"
          @click="show(kept)"
        >
          Show
        </button>
        <button
          type="button"
          title="Shows it beside the corrected image"
          :aria-pressed="isPinned"
          @click="reference.pinned = isPinned ? undefined : inFrameOf(recipe.current, kept)"
        >
          Pin
        </button>
        <IconButton :icon="Trash2" :label="`Remove ${name}`" @click="results.remove(n)" />
      </div>
      <button
        type="button"
        class="outlined"
        :disabled="rows.some(({ isShown }) => isShown)"
        @click="results.keep()"
      >
        Keep the present result
      </button>
      <p class="hint">
        Show one and pin another to compare them. Figures and a session's table can have them all.
      </p>
    </div>
  </PopoverButton>
</template>

<style scoped>
.menu {
  gap: 6px;
  width: 350px;
  padding: 8px;
}
.row {
  gap: 3px;
}
</style>
