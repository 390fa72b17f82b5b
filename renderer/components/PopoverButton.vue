<script setup lang="ts">
import { ref, useId, useTemplateRef } from 'vue'

defineProps<{ label: string }>()
const id = useId()
const button = useTemplateRef('button')
const panel = useTemplateRef('panel')
const isOpen = ref(false)
const place = ref({})

function placeAtButton({ newState }: ToggleEvent): void {
  isOpen.value = newState === 'open'
  const { left = 0, right = 0, top = 0, bottom = 0 } = button.value?.getBoundingClientRect() ?? {}
  const side = left < innerWidth / 2 ? { left: `${left}px` } : { right: `${innerWidth - right}px` }
  const isLow = top > 0.6 * innerHeight
  const end = isLow ? { bottom: `${innerHeight - top + 4}px` } : { top: `${bottom + 4}px` }
  place.value = { ...end, ...side }
}

function close(): void {
  panel.value?.hidePopover()
}
</script>

<template>
  <div>
    <button
      ref="button"
      type="button"
      :popovertarget="id"
      :aria-label="label"
      :title="$slots.icon ? label : undefined"
    >
      <slot name="icon" /><span>{{ label }}</span>
    </button>
    <div
      :id
      ref="panel"
      popover
      class="card panel"
      role="group"
      :aria-label="label"
      :style="place"
      @beforetoggle="placeAtButton"
    >
      <slot :close :is-open />
    </div>
  </div>
</template>

<style scoped>
button:has(+ :popover-open) {
  background: var(--hover);
}
.panel {
  inset: auto;
  max-height: 85vh;
  padding: 5px;
  color: inherit;
  box-shadow: var(--shadow);
}
</style>
