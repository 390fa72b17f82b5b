<script setup lang="ts">
import { shallowRef, watchEffect } from 'vue'
import { cellText } from '../../src/export/table.ts'
import type { StudyReport } from '../../src/protocol/answers.ts'

const { report } = defineProps<{ report: StudyReport }>()
const urls = shallowRef<string[]>([])

watchEffect((onCleanup) => {
  const made = report.figures.map(({ png }) =>
    URL.createObjectURL(new Blob([png.slice()], { type: 'image/png' })),
  )
  urls.value = made
  onCleanup(() => made.forEach((url) => URL.revokeObjectURL(url)))
})
</script>

<template>
  <section class="card stack grow result" aria-label="Results of the study" tabindex="0">
    <p class="hint">Written as SVG, PDF, PNG, CSV and LaTeX to {{ report.folder }}</p>
    <img
      v-for="({ name }, i) in report.figures"
      :key="name"
      :src="urls[i]"
      :alt="`Figure: ${name}`"
    />
    <table v-for="{ name, table } in report.tables" :key="name">
      <caption>
        {{
          table.title ?? name
        }}
      </caption>
      <thead>
        <tr>
          <th v-for="column in table.columns" :key="column.name" scope="col">
            {{ column.title ?? column.name }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, i) in table.rows" :key="i">
          <td v-for="(cell, j) in row" :key="j">{{ cellText(cell, table.columns[j]) }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.result {
  gap: 20px;
  padding: 14px;
  overflow: auto;
  overflow-wrap: break-word;
}
img {
  align-self: center;
  width: min(100%, 900px);
  padding: 10px;
  background: #fff;
  border-radius: 6px;
}
caption {
  font-weight: 600;
  text-align: left;
}
</style>
