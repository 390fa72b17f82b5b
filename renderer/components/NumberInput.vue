<script setup lang="ts">
import { rounded } from '../../src/scan/notes.ts'

const { value, above = -Infinity } = defineProps<{ value?: number; above?: number }>()
const emit = defineEmits<{ commit: [value: number] }>()

function commit({ target }: Event): void {
  const input = target as HTMLInputElement
  const number = input.value.trim() === '' ? NaN : Number(input.value.replace(',', '.'))
  if (Number.isFinite(number) && number > above) emit('commit', number)
  else input.value = value === undefined ? '' : rounded(value, 4)
}
</script>

<template>
  <input
    inputmode="decimal"
    :value="value === undefined ? '' : rounded(value, 4)"
    @change="commit"
  />
</template>
