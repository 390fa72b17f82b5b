<script setup lang="ts">
import { Info, TriangleAlert, X } from '@lucide/vue'
import IconButton from '../components/IconButton.vue'
import RemedyButtons from '../recipe/RemedyButtons.vue'
import { useActivity } from '../stores/activity.ts'

const activity = useActivity()
</script>

<template>
  <div class="stack messages" role="status">
    <div
      v-for="message in activity.messages"
      :key="message.text"
      class="card message"
      :class="message.level"
      :role="message.level === 'warning' ? 'alert' : undefined"
    >
      <component :is="message.level === 'warning' ? TriangleAlert : Info" :size="16" />
      <div class="grow">
        <p>
          <span
            v-for="(part, i) in message.text.split(/(?<=\s)(--\S+)/)"
            :key="i"
            :class="{ flag: i % 2 }"
            >{{ part }}</span
          >
        </p>
        <RemedyButtons
          class="offers"
          :remedies="message.remedies"
          :offers="message.offers"
          @taken="activity.dismiss(message)"
        />
      </div>
      <IconButton :icon="X" label="Dismiss" @click="activity.dismiss(message)" />
    </div>
  </div>
</template>

<style scoped>
.messages {
  position: fixed;
  top: 92px;
  left: 16px;
  z-index: 5;
  gap: 6px;
  width: min(400px, 90vw);
}
.message {
  display: flex;
  gap: 10px;
  padding: 6px 6px 6px 12px;
  box-shadow: var(--shadow);
}
.message > svg {
  margin-top: 6px;
  color: var(--accent);
}
.warning > svg {
  color: var(--warning);
}
p {
  padding: 4px 0;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
.offers {
  margin: 2px 0 4px;
}
.flag {
  white-space: nowrap;
}
</style>
