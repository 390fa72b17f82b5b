<script setup lang="ts" generic="Value extends string">
import { useId, type Component } from 'vue'

defineProps<{
  label: string
  /** A choice with an icon shows its label as a tip. */
  choices: readonly { value: Value; label: string; icon?: Component; tip?: string }[]
}>()
const model = defineModel<Value>()
const name = useId()
</script>

<template>
  <div class="choices" role="radiogroup" :aria-label="label">
    <label
      v-for="choice in choices"
      :key="choice.value"
      :title="choice.tip ?? choice.label"
      :class="{ icon: choice.icon }"
    >
      <input
        v-model="model"
        class="fill"
        type="radio"
        :name
        :value="choice.value"
        :aria-label="choice.label"
      />
      <component :is="choice.icon" v-if="choice.icon" :size="16" :stroke-width="1.8" />
      <template v-else>{{ choice.label }}</template>
    </label>
  </div>
</template>

<style scoped>
.choices {
  display: flex;
  flex: none;
  padding: 2px;
  background: var(--raised);
  border-radius: 7px;
}
label {
  position: relative;
  display: grid;
  flex: auto;
  place-items: center;
  height: 24px;
  padding: 0 10px;
  color: var(--muted);
  border-radius: 5px;
  white-space: nowrap;
}
label.icon {
  padding: 0 7px;
}
input {
  z-index: 1;
  border-radius: inherit;
  appearance: none;
  cursor: pointer;
}
label:hover {
  color: var(--text);
}
label:has(:checked) {
  color: var(--accent);
  background: var(--surface);
  box-shadow: 0 1px 2px #0003;
}
</style>
