<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue'

defineProps<{
  label: string
  choices: readonly { value: Value; label: string; hint: string; disabled?: boolean }[]
}>()
const model = defineModel<Value>()
const name = useId()
</script>

<template>
  <div class="formats" role="radiogroup" :aria-label="label">
    <label v-for="choice in choices" :key="choice.value" class="card">
      <input v-model="model" type="radio" :name :value="choice.value" :disabled="choice.disabled" />
      <strong>{{ choice.label }}</strong>
      <span class="hint">{{ choice.hint }}</span>
    </label>
  </div>
</template>

<style scoped>
.formats {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(230px, 1fr));
  gap: 8px;
  max-width: 1000px;
}
label {
  display: grid;
  grid-template-columns: auto 1fr;
  align-content: start;
  gap: 2px 8px;
  padding: 10px 12px;
  cursor: pointer;
}
label:has(:checked) {
  background: var(--accent-wash);
  border-color: var(--accent);
}
label:has(:disabled) {
  cursor: default;
}
strong {
  font-weight: 600;
}
.hint {
  grid-column: 2;
}
</style>
