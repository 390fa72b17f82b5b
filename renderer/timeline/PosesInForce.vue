<script setup lang="ts">
import { Rotate3d, X } from '@lucide/vue'
import IconButton from '../components/IconButton.vue'
import { useAttachments } from '../stores/attachments.ts'

defineProps<{ name: string }>()
const attachments = useAttachments()
</script>

<template>
  <div class="row poses">
    <button
      type="button"
      title="Show what was assumed about these poses"
      @click="attachments.showPoses()"
    >
      <Rotate3d :size="15" /><span class="clipped">Poses from {{ name }}</span>
    </button>
    <IconButton :icon="X" label="Remove the poses" @click="attachments.removePoses()" />
  </div>
</template>

<style scoped>
.poses {
  gap: 0;
  background: var(--accent-wash);
  border-radius: 7px;
}
button {
  max-width: 300px;
  color: var(--accent);
}
</style>
