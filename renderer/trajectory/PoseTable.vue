<script setup lang="ts">
import { computed } from 'vue'
import { formatFixed } from '../images/format.ts'
import { useResults } from '../stores/results.ts'

/** `profiles` has the first of each shot. */
const { profiles } = defineProps<{ profiles: Uint32Array }>()
const chosen = defineModel<number>({ required: true })
const MOST_ROWS = 200
const results = useResults()

/** Registration of a slice finds motion within its plane. A volume or a table has all six. */
const columns = computed((): (readonly [title: string, values: ArrayLike<number>])[] => {
  const { poses, correction } = results
  if (!poses || !correction) return []
  const hasAllSix = correction.method === 'poses' || (results.info?.matrix[2] ?? 1) > 1
  const turns = poses.turnsDeg.map((values, axis) => [`r${'xyz'[axis]} °`, values] as const)
  const shifts = poses.shifts.map(
    (values, axis) => [`d${'xyz'[axis]} ${poses.unit}`, values] as const,
  )
  const shown = hasAllSix
    ? [...turns, ...shifts]
    : [['Rotation °', turns[2][1]] as const, ...shifts.slice(0, 2)]
  return [...shown, ['Weight', correction.motion.weights]]
})

/** A long scan lists the stretch of shots that holds the chosen one. */
const rows = computed(() => {
  const first = MOST_ROWS * Math.floor(chosen.value / MOST_ROWS)
  return Array.from(profiles.subarray(first, first + MOST_ROWS), (p, i) => ({
    shot: first + i,
    figures: columns.value.map(([, values]) => formatFixed(values[p])),
  }))
})
</script>

<template>
  <section class="card poses" aria-label="Poses" tabindex="0">
    <table>
      <thead>
        <tr>
          <th v-for="title in ['Shot', ...columns.map(([name]) => name)]" :key="title" scope="col">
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
  white-space: nowrap;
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
