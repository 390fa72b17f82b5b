<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import type { SessionScan } from '../../src/protocol/session.ts'
import { fileName } from '../../src/scan/files.ts'
import { inWindowWords } from '../recipe/flag-words.ts'
import { isCorrecting } from '../stores/kept.ts'
import { useScan } from '../stores/scan.ts'
import { useScanSession } from '../stores/scan-session.ts'
import { useSurvey } from '../stores/survey.ts'
import { PART_NAMES } from './part-names.ts'
import ScanMenu from './ScanMenu.vue'
import ScanThumbnail from './ScanThumbnail.vue'

const VERDICTS = { moved: 'moved', still: 'still', unmended: 'moved, and cannot be mended' }

const { scan } = defineProps<{ scan: SessionScan; largestPx: number }>()
const [session, survey, open] = [useScanSession(), useSurvey(), useScan()]
const found = computed(() => survey.of(scan))
const isCorrected = computed(() => isCorrecting(scan.work.recipe) && !scan.isLeftOut)

const motion = computed(() => {
  const { score, doing } = found.value
  if (!score) return scan.isLeftOut ? 'Left out' : doing ? `${doing} the scan…` : 'No score yet'
  const words = score.summary ?? (score.verdict && VERDICTS[score.verdict])
  return (words ?? 'cannot show its motion').replace(/^./, (first) => first.toUpperCase())
})
/** What went wrong, or what speaks against the correction. */
const trouble = computed(() => {
  const { before, after, problem } = found.value
  const known = before?.warnings.map(({ code }) => code)
  const text = problem?.message ?? after?.warnings.find(({ code }) => !known?.includes(code))?.text
  return text && inWindowWords(text)
})
const facts = computed(() => {
  const trace = scan.work.recipe.trace?.name ?? (scan.trace && `${fileName(scan.trace)} beside it`)
  const own = scan.own.map((part) => PART_NAMES[part].toLowerCase()).join(', ')
  return [own && `Own ${own}`, trace, found.value.before?.summary].filter(Boolean).join(' · ')
})
</script>

<template>
  <li class="card tile" :class="{ open: scan.path === open.path }" :aria-label="scan.name">
    <div class="on-black pictures" :class="{ out: scan.isLeftOut }">
      <ScanThumbnail :thumbnail="found.before" :label="isCorrected ? 'Uncorrected' : undefined" />
      <ScanThumbnail v-if="isCorrected" :thumbnail="found.after" label="Corrected" />
      <button
        type="button"
        class="fill"
        :aria-label="`Open ${scan.name}`"
        @click="session.show(scan.path, 'compare')"
      />
    </div>
    <div class="lines">
      <div class="row">
        <h2 class="clipped" :title="scan.path">{{ scan.name }}</h2>
        <span v-if="session.isReference(scan)" class="badge">Reference</span>
        <span class="grow" />
        <span
          v-if="found.score?.px !== undefined"
          class="figures"
          title="Motion score: the root mean square displacement"
        >
          {{ found.score.px.toFixed(2) }} px
        </span>
        <ScanMenu :scan />
      </div>
      <div class="track" aria-hidden="true">
        <div
          :class="found.score?.verdict"
          :style="{ width: `${(100 * (found.score?.px ?? 0)) / largestPx}%` }"
        />
      </div>
      <p v-if="found.score || !found.problem" class="hint clipped" :title="motion">{{ motion }}</p>
      <p v-if="facts" class="hint clipped" :title="facts">{{ facts }}</p>
      <p v-if="trouble" class="hint trouble" :title="trouble">
        <TriangleAlert :size="12" /> {{ trouble }}
      </p>
      <button v-if="found.problem" type="button" class="outlined" @click="survey.retry()">
        Try again
      </button>
    </div>
  </li>
</template>

<style scoped>
.tile {
  overflow: hidden;
}
.open {
  border-color: var(--accent);
}
.pictures {
  position: relative;
  display: flex;
  justify-content: center;
}
.out > span {
  opacity: 0.3;
}
.lines {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 3px;
  padding: 4px 10px 9px;
}
.badge {
  padding: 0 6px;
  color: var(--accent);
  background: var(--accent-wash);
  border-radius: 4px;
  font-size: 12px;
}
.track {
  height: 3px;
  margin-bottom: 3px;
  background: var(--raised);
}
.track div {
  height: 100%;
  background: var(--amber);
}
.track .still {
  background: var(--accent);
}
.track .unmended {
  background: var(--warning);
}
.trouble {
  display: -webkit-box;
  overflow: hidden;
  color: var(--warning);
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 4;
}
</style>
