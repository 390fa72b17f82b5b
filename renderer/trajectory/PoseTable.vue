<script setup lang="ts">
import { computed } from 'vue'
import type { MotionColumns } from '../../src/motion/correction.ts'

import { formatFixed } from '../images/format.ts'

const { motion, profiles } = defineProps<{ motion: MotionColumns; profiles: Uint32Array }>()
const chosen = defineModel<number>({ required: true })
const MOST_ROWS = 200

/** A long scan lists the stretch of shots that holds the chosen one. */
const rows = computed(() => {
  const first = MOST_ROWS * Math.floor(chosen.value / MOST_ROWS)
  return Array.from(profiles.subarray(first, first + MOST_ROWS), (p, i) => ({
    shot: first + i,
    figures: [
      (180 * motion.rotationsRad[p]) / Math.PI,
      motion.shiftsPx[3 * p],
      motion.shiftsPx[3 * p + 1],
      motion.weights[p],
    ].map(formatFixed),
  }))
})
</script>

<template>
  <section class="card poses" aria-label="Poses" tabindex="0">
    <table>
      <thead>
        <tr>
          <th
            v-for="title in ['Shot', 'Rotation °', 'dx px', 'dy px', 'Weight']"
            :key="title"
            scope="col"
          >
            {{ title }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ shot, figures } in rows"
          :key="shot"
          :class="{ chosen: shot === chosen }"
          @click="chosen = shot"
        >
          <th scope="row">{{ shot }}</th>
          <td v-for="(figure, i) in figures" :key="i">{{ figure }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.poses {
  padding: 0 12px 6px;
  overflow: auto;
}
thead th {
  position: sticky;
  top: 0;
  padding-top: 8px;
  background: var(--surface);
}
tbody :is(th, td) {
  padding-block: 2px;
  cursor: pointer;
}
.chosen {
  color: var(--accent);
}
</style>
