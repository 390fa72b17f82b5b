<script setup lang="ts">
import { X } from '@lucide/vue'
import { onMounted, useTemplateRef } from 'vue'
import IconButton from './IconButton.vue'

const { widthPx = 640 } = defineProps<{ title: string; widthPx?: number }>()
defineEmits<{ close: [] }>()
const dialog = useTemplateRef('dialog')
onMounted(() => dialog.value?.showModal())
</script>

<template>
  <dialog
    ref="dialog"
    class="card stack"
    :aria-label="title"
    :style="{ width: `${widthPx}px` }"
    @close="$emit('close')"
  >
    <div class="row">
      <h2 class="grow">{{ title }}</h2>
      <IconButton :icon="X" label="Close" @click="dialog?.close()" />
    </div>
    <slot />
  </dialog>
</template>

<style scoped>
dialog {
  margin: auto;
  padding: 14px 18px 18px;
  color: inherit;
  border-radius: 12px;
  box-shadow: var(--shadow);
}
dialog::backdrop {
  background: #0008;
}
h2 {
  font-size: 15px;
}
</style>
