<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import { computed, ref, useId, watch } from 'vue'
import { formatSetting, parseSetting, type Setting } from '../../src/pipeline/settings.ts'
import { useFileChooser } from '../stores/file-chooser.ts'
import IconButton from './IconButton.vue'
import { labelOf, patternOf, unitOf } from './setting-labels.ts'

const {
  setting,
  value = undefined,
  found,
} = defineProps<{
  setting: Setting
  value?: unknown
  /** What applies while the field is empty. */
  found?: string
}>()
const emit = defineEmits<{ change: [value: unknown] }>()
const id = useId()
const problem = ref<string>()
const text = ref('')
const current = computed(() => value ?? setting.fallback)

watch(
  () => (current.value === undefined ? '' : formatSetting(current.value)),
  (now) => ([text.value, problem.value] = [now, undefined]),
  { immediate: true },
)

function commit(): void {
  const given = text.value.trim()
  const reading = given === '' ? { value: undefined } : parseSetting(setting, given)
  problem.value = 'problem' in reading ? reading.problem : undefined
  if ('value' in reading) emit('change', reading.value)
}
async function browse(): Promise<void> {
  const [path] = await useFileChooser().choose(`${labelOf(setting)}: choose a file`)
  if (path) emit('change', path)
}
</script>

<template>
  <div class="field">
    <label :for="id">
      {{ labelOf(setting) }} <span class="muted">{{ unitOf(setting) }}</span>
    </label>
    <input
      v-if="setting.kind === 'switch'"
      :id
      type="checkbox"
      :checked="current === true"
      :aria-describedby="`${id}-help`"
      @change="emit('change', !current)"
    />
    <select
      v-else-if="setting.kind === 'choice'"
      :id
      v-model="text"
      :aria-describedby="`${id}-help`"
      @change="commit"
    >
      <option v-if="setting.fallback === undefined" value="">
        {{ found ? `(${found})` : '–' }}
      </option>
      <option v-for="choice in setting.choices" :key="choice">{{ choice }}</option>
    </select>
    <div v-else class="row text">
      <input
        :id
        v-model="text"
        class="grow"
        spellcheck="false"
        autocomplete="off"
        :placeholder="found ?? patternOf(setting)"
        :aria-invalid="!!problem"
        :aria-describedby="`${id}-help`"
        @change="commit"
      />
      <IconButton
        v-if="setting.value?.includes('FILE')"
        :icon="FolderOpen"
        :label="`Choose a file for ${labelOf(setting)}`"
        @click="browse"
      />
    </div>
    <p v-if="problem" class="hint problem" role="alert">{{ problem }}</p>
    <p :id="`${id}-help`" class="hint">{{ setting.help }}</p>
  </div>
</template>

<style scoped>
.text {
  gap: 2px;
}
.problem {
  color: var(--warning);
}
</style>
