<script setup lang="ts">
import { computed } from 'vue'
import { cellText, isNumeric, repeatedCells } from '../../src/export/table.ts'
import type { ScanSession } from '../../src/protocol/session.ts'
import { useAnswer } from '../api/use-answer.ts'
import AnswerStatus from '../components/AnswerStatus.vue'
import { inWindowWords } from '../recipe/flag-words.ts'
import { measuresRequest } from './measures-request.ts'
import TableSettings from './TableSettings.vue'

const { held } = defineProps<{ held: ScanSession }>()
const answer = useAnswer('measures', () => measuresRequest(held), { label: 'Measuring' })
const table = computed(() => (answer.problem ? undefined : answer.value?.table))
</script>

<template>
  <section
    class="card grow sheet"
    aria-label="Table of measures"
    tabindex="0"
    :aria-busy="answer.isStale && !answer.problem"
  >
    <template v-if="table">
      <p v-for="{ text } in answer.value?.notes" :key="text" class="hint warning">
        {{ inWindowWords(text) }}
      </p>
      <table :class="{ stale: answer.isStale }">
        <caption class="hint">
          {{
            table.title
          }}
        </caption>
        <thead>
          <tr>
            <th
              v-for="({ name, title }, i) in table.columns"
              :key="name"
              scope="col"
              :class="{ words: !isNumeric(table, i) }"
            >
              {{ title }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="(row, n) in table.rows"
            :key="n"
            :class="['scan', 'method'][repeatedCells(table, n)]"
          >
            <td v-for="(cell, i) in row" :key="i" :class="{ words: typeof cell === 'string' }">
              {{ i < repeatedCells(table, n) ? '' : cellText(cell, table.columns[i]) }}
            </td>
          </tr>
        </tbody>
      </table>
    </template>
    <p v-if="!held.scans.some(({ isLeftOut }) => !isLeftOut)" class="hint">
      Every scan is left out.
    </p>
    <AnswerStatus v-else :answer />
  </section>
  <TableSettings :held />
</template>

<style scoped>
.sheet {
  position: relative;
  padding: 0 16px 12px;
  overflow: auto;
}
table {
  max-width: 1100px;
  margin-inline: auto;
}
caption,
.sheet > p {
  padding: 12px 0 6px;
  text-align: left;
}
thead th {
  position: sticky;
  top: 0;
  background: var(--surface);
}
td {
  padding-block: 2px;
}
td:first-child {
  font-weight: 600;
}
.words {
  text-align: left;
}
.scan td {
  border-top: 1px solid var(--line);
}
.scan td,
.method td {
  padding-top: 7px;
}
.stale {
  opacity: 0.6;
}
</style>
