<script setup lang="ts">
import { Ellipsis } from '@lucide/vue'
import type { SessionScan } from '../../src/protocol/session.ts'
import { PARTS, type Part } from '../../src/protocol/sharing.ts'
import PopoverButton from '../components/PopoverButton.vue'
import { changeScan } from './change-scan.ts'
import { PART_NAMES } from './part-names.ts'

const { scan } = defineProps<{ scan: SessionScan }>()

function toggle(part: Part): Promise<void> {
  const own = PARTS.filter((one) => scan.own.includes(one) !== (one === part))
  return changeScan(scan.path, { own })
}
</script>

<template>
  <PopoverButton class="more" :label="`Settings of ${scan.name}`">
    <template #icon><Ellipsis :size="16" /></template>
    <div class="stack menu">
      <label v-for="part in PARTS" :key="part" class="row">
        <input type="checkbox" :checked="scan.own.includes(part)" @change="toggle(part)" />
        Has its own {{ PART_NAMES[part].toLowerCase() }}
      </label>
      <label class="row">
        <input
          type="checkbox"
          :checked="scan.isLeftOut"
          @change="changeScan(scan.path, { isLeftOut: !scan.isLeftOut })"
        />
        Leave it out
      </label>
      <p class="hint">Open the scan to set what is its own.</p>
    </div>
  </PopoverButton>
</template>

<style scoped>
.more :deep([popovertarget]) {
  margin-right: -6px;
  padding: 0 6px;
}
.more :deep([popovertarget] > span) {
  display: none;
}
.menu {
  padding: 8px;
}
</style>
