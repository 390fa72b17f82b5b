<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { computed } from 'vue'
import { formatSetting, type Setting } from '../../src/pipeline/settings.ts'
import SettingField from './SettingField.vue'

const { settings, values } = defineProps<{
  settings: Setting[]
  values: Record<string, unknown>
  found?: Record<string, string | undefined>
  /** The groups that start unfolded. */
  unfolded: string[]
}>()
defineEmits<{ change: [key: string, value: unknown] }>()

const groups = computed(() => Map.groupBy(settings, ({ group }) => group))

function isSet({ key, fallback }: Setting): boolean {
  return values[key] !== undefined && formatSetting(values[key]) !== formatSetting(fallback)
}
</script>

<template>
  <details v-for="[group, members] in groups" :key="group" :open="unfolded.includes(group)">
    <summary class="row">
      <ChevronRight :size="14" />
      <span class="grow">{{ group }}</span>
      <span v-if="members.some(isSet)" class="count">{{ members.filter(isSet).length }} set</span>
    </summary>
    <div class="stack">
      <slot :group />
      <SettingField
        v-for="setting in members"
        :key="setting.key"
        :setting
        :value="values[setting.key]"
        :found="found?.[setting.key]"
        @change="$emit('change', setting.key, $event)"
      />
    </div>
  </details>
</template>

<style scoped>
details {
  border-top: 1px solid var(--line);
}
summary {
  gap: 6px;
  padding: 9px 14px 9px 10px;
  font-weight: 600;
  cursor: pointer;
}
summary:hover {
  background: var(--hover);
}
[open] > summary svg {
  rotate: 90deg;
}
.count {
  color: var(--accent);
  font-size: 12px;
  font-weight: 400;
}
.stack {
  gap: 14px;
  padding: 2px 14px 16px;
}
</style>
