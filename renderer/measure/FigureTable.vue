<script setup lang="ts">
import { computed } from 'vue'
import { regionStatistics } from '../../src/measure/regions.ts'
import { formatValue } from '../images/format.ts'
import type { Measured } from './use-measured.ts'

/** Without a mask, the table gives the errors of the whole plane. */
const { images, mask } = defineProps<{ label: string; images: Measured[]; mask?: Uint8Array }>()

const STATISTICS = { mean: 'Mean', deviation: 'SD', min: 'Min', max: 'Max' }
const ERRORS = { nrmse: 'NRMSE', rmse: 'RMSE', psnr: 'PSNR dB', ssim: 'SSIM', imse: 'IMSE' }

const columns = computed(() =>
  images
    .filter(({ errors }) => mask || errors)
    .map(({ name, plane, errors }) => {
      const figures: Record<string, number> = {
        ...(mask && regionStatistics(plane.values, mask)),
        ...errors?.(mask),
      }
      return { name, figures }
    }),
)
const rows = computed(() => (mask ? { ...STATISTICS, ...ERRORS } : ERRORS))
</script>

<template>
  <table v-if="columns.length > 0" :aria-label="label">
    <thead>
      <tr>
        <td />
        <th v-for="{ name } in columns" :key="name" scope="col">{{ name }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(title, key) in rows" :key>
        <th scope="row" class="muted figures">{{ title }}</th>
        <td v-for="{ name, figures } in columns" :key="name">{{ formatValue(figures[key]) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
tbody :is(th, td) {
  padding-block: 2px;
}
thead td {
  border-bottom: 1px solid var(--line);
}
</style>
