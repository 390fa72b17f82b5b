<script setup lang="ts">
import { ref } from 'vue'
import type * as z from 'zod'

const { schema } = defineProps<{
  label: string
  schema: z.ZodType<number | undefined>
  /** What applies while it is empty. */
  usual?: string | number
}>()
const model = defineModel<number>()
const problem = ref<string>()

function commit({ target }: Event): void {
  const text = (target as HTMLInputElement).value.trim().replace(',', '.')
  const { data, error } = schema.safeParse(text === '' ? undefined : Number(text))
  problem.value = error?.issues[0].message
  if (!error) model.value = data
}
</script>

<template>
  <label class="field">
    {{ label }}
    <input
      inputmode="decimal"
      :value="model"
      :placeholder="String(usual ?? '')"
      :aria-invalid="!!problem"
      :title="problem"
      @change="commit"
    />
  </label>
</template>
