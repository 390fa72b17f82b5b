<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { rounded } from '../../src/scan/notes.ts'

const { value, above = -Infinity } = defineProps<{ value?: number; above?: number }>()
const emit = defineEmits<{ commit: [value: number] }>()
const settled = computed(() => (value === undefined ? '' : rounded(value, 4)))
const text = ref(settled.value)
watch(settled, (now) => (text.value = now))

function commit(): void {
  const number = text.value.trim() === '' ? NaN : Number(text.value.replace(',', '.'))
  if (Number.isFinite(number) && number > above) emit('commit', number)
  else text.value = settled.value
}
</script>

<template>
  <input v-model="text" inputmode="decimal" @change="commit" />
</template>
