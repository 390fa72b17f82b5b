<script setup lang="ts">
defineProps<{
  name: string
  detail?: string
  badge?: string
  badgeTip?: string
  isBusy?: boolean
}>()
</script>

<template>
  <section class="on-black pane" role="region" :aria-label="name" :aria-busy="isBusy">
    <div class="row title">
      <h2>{{ name }}</h2>
      <span class="muted clipped grow" :title="detail">{{ detail }}</span>
      <span v-if="badge" class="badge" :title="badgeTip">{{ badge }}</span>
      <div class="row actions"><slot name="actions" /></div>
    </div>
    <div class="body"><slot /></div>
    <div v-if="$slots.footer" class="row footer muted figures"><slot name="footer" /></div>
  </section>
</template>

<style scoped>
.pane {
  --control: 24px;
  container-type: inline-size;
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
  border-radius: var(--radius);
  font-size: 12px;
}
.title,
.footer {
  flex: none;
  height: 28px;
  padding: 0 10px;
}
.footer {
  height: 24px;
  font-size: 11px;
}
.actions {
  flex: none;
  gap: 0;
  margin-right: -6px;
  color: var(--muted);
}
h2 {
  white-space: nowrap;
}
.badge {
  padding: 1px 7px;
  color: var(--amber);
  background: #f2c2651f;
  border-radius: 9px;
  font-size: 11px;
  white-space: nowrap;
}
.body {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: hidden;
}
</style>
