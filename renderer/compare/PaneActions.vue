<script setup lang="ts">
import { ArrowLeftRight, ArrowUpFromDot, Palette, RotateCw, X } from '@lucide/vue'
import { flipped, rotated } from '../../src/export/view.ts'
import IconButton from '../components/IconButton.vue'
import { useDisplay } from '../stores/display.ts'
import { useField } from '../stores/field.ts'
import type { Series } from '../stores/pictures.ts'
import { useReference } from '../stores/reference.ts'

defineProps<{ series: Series }>()
const FIELD_BUTTONS = [
  { style: 'arrows', icon: ArrowUpFromDot, label: 'Show the field as arrows' },
  { style: 'map', icon: Palette, label: 'Show the field as a map' },
] as const
const [reference, field, display] = [useReference(), useField(), useDisplay()]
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
  <template v-else-if="series === 'corrected' && field.exists && display.cut !== 'mosaic'">
    <IconButton
      v-for="{ style, icon, label } in FIELD_BUTTONS"
      :key="style"
      :icon
      :label
      :pressed="field.style === style"
      @click="display.field = field.style === style ? 'off' : style"
    />
  </template>
  <IconButton
    v-else-if="series === 'pinned'"
    :icon="X"
    label="Remove the pinned result"
    @click="reference.pinned = undefined"
  />
</template>
