<script setup lang="ts">
import { CircleStop } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../components/IconButton.vue'
import { useActivity } from '../stores/activity.ts'

const activity = useActivity()
const job = computed(() => activity.jobs.find(({ progress }) => progress) ?? activity.jobs.at(0))
const text = computed(() => job.value?.progress?.stage ?? job.value?.label)
const percent = computed(() => job.value?.progress && Math.round(100 * job.value.progress.share))
</script>

<template>
  <template v-if="job">
    <span class="hint figures clipped stage" :title="job.label"
      >{{ text }}{{ percent ? ` ${percent}%` : '…' }}</span
    >
    <IconButton :icon="CircleStop" label="Cancel the work" @click="activity.cancel()" />
    <div
      class="bar"
      role="progressbar"
      :aria-label="job.label"
      :aria-valuenow="percent"
      :style="{ width: `${Math.max(3, percent ?? 0)}%` }"
    />
  </template>
</template>

<style scoped>
.stage {
  flex: 1 1 0;
  width: 0;
  text-align: right;
}
.bar {
  position: absolute;
  bottom: -1px;
  left: 0;
  height: 2px;
  background: var(--accent);
  transition: width 0.2s;
}
</style>
