<script setup lang="ts">
import LinePlot from '../components/LinePlot.vue'
import type { Curve } from '../components/use-chart.ts'

defineProps<{ title: string; detail: string; xLabel: string; curves: Curve[] }>()
</script>

<template>
  <section class="card stack">
    <h2 class="row">
      {{ title }} <span class="muted">{{ detail }}</span>
    </h2>
    <LinePlot class="grow" :label="title" :x-label :curves />
  </section>
</template>

<style scoped>
section {
  gap: 4px;
  padding: 6px 12px;
  font-size: 12px;
}
span {
  font-weight: 400;
}
</style>
