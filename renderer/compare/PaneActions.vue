<script setup lang="ts">
import { ArrowLeftRight, RotateCw, X } from '@lucide/vue'
import { flipped, rotated } from '../../src/export/view.ts'
import IconButton from '../components/IconButton.vue'
import type { Series } from '../stores/pictures.ts'
import { useReference } from '../stores/reference.ts'

defineProps<{ series: Series }>()
const reference = useReference()
</script>

<template>
  <template v-if="series === 'reference'">
    <IconButton
      :icon="RotateCw"
      label="Turn the reference"
      @click="reference.referenceTurn = rotated(reference.referenceTurn ?? {})"
    />
    <IconButton
      :icon="ArrowLeftRight"
      label="Mirror the reference"
      @click="reference.referenceTurn = flipped(reference.referenceTurn ?? {}, 'across')"
    />
    <IconButton :icon="X" label="Remove the reference" @click="reference.path = undefined" />
  </template>
  <IconButton
    v-else-if="series === 'pinned'"
    :icon="X"
    label="Remove the pinned result"
    @click="reference.pinned = undefined"
  />
</template>
