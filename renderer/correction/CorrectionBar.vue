<script setup lang="ts">
import { CircleCheck, CircleMinus, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { MOTIONS } from '../../src/motion/options.ts'
import ChoiceBar from '../components/ChoiceBar.vue'
import { inWindowWords } from '../recipe/flag-words.ts'
import RemedyButtons from '../recipe/RemedyButtons.vue'
import { useCorrections } from '../stores/corrections.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'
import PosesInForce from '../timeline/PosesInForce.vue'
import FindButton from './FindButton.vue'
import { useVerdict } from './use-verdict.ts'

const TIPS: Record<string, string> = {
  none: 'Leave the motion in',
  mask: 'Drop the profiles that were taken while the object moved, and fill them in',
  shift: 'Undo a displacement',
  rigid: "Undo each shot's turn and shift",
  warp: 'Undo a displacement that differs from organ to organ',
  gate: 'Make one image for each state of the breathing',
}
const METHODS = MOTIONS.filter((value) => value !== 'auto').map((value) => ({
  value,
  label: value[0].toUpperCase() + value.slice(1),
  tip: TIPS[value],
}))
const ICONS = { moved: CircleCheck, still: CircleMinus, unmended: TriangleAlert }
const [recipe, results, corrections] = [useRecipe(), useResults(), useCorrections()]
const verdict = useVerdict()

const isAuto = computed(() => recipe.shown.motion === 'auto' && !recipe.shown.poses)
const isWorking = computed(() => results.corrected.isBusy && !results.isIdle)
const progress = computed(() => results.corrected.progress)
</script>

<template>
  <section class="card correction" aria-label="Correction">
    <div class="row line">
      <FindButton :class="results.isIdle ? 'primary' : 'outlined'" :aria-pressed="isAuto" />
      <template v-if="isWorking">
        <div class="track" aria-hidden="true">
          <i :style="{ width: `${100 * (progress?.share ?? 0)}%` }" />
        </div>
        <button type="button" class="outlined" @click="corrections.cancel()">Cancel</button>
        <p class="grow muted clipped">{{ progress?.stage ?? 'Working' }}…</p>
      </template>
      <p
        v-else
        class="grow sentence"
        :class="[verdict.evidence?.verdict, { muted: results.isIdle }]"
        role="status"
      >
        <component :is="ICONS[verdict.evidence.verdict]" v-if="verdict.evidence" :size="16" />
        <span>
          {{ verdict.sentence }}
          <span
            v-if="verdict.evidence"
            class="sure"
            :class="verdict.evidence.confidence"
            :title="verdict.grounds"
            >{{ verdict.evidence.confidence }} confidence</span
          >
          {{ verdict.more }}
        </span>
      </p>
      <PosesInForce v-if="recipe.current.poses" :name="recipe.current.poses.name" />
      <ChoiceBar
        v-else
        label="Motion correction"
        :choices="METHODS"
        :model-value="recipe.shown.motion"
        @update:model-value="corrections.choose"
      />
    </div>
    <div
      v-for="{ text, remedies } in isWorking && !results.isAhead ? [] : verdict.warnings"
      :key="text"
      class="row harm"
    >
      <TriangleAlert :size="15" />
      <p class="grow">{{ inWindowWords(text) }}</p>
      <RemedyButtons :remedies />
    </div>
  </section>
</template>

<style scoped>
.correction {
  flex: none;
  padding: 4px;
}
.line {
  gap: 10px;
}
.sentence {
  display: flex;
  align-items: center;
  gap: 7px;
  line-height: 1.25;
}
.moved svg {
  color: var(--accent);
}
.still svg {
  color: var(--muted);
}
.unmended svg,
.harm {
  color: var(--warning);
}
.sure {
  margin-inline: 4px;
  padding: 1px 8px;
  color: var(--muted);
  background: var(--raised);
  border-radius: 9px;
  font-size: 11px;
  white-space: nowrap;
  cursor: help;
}
.sure.low {
  color: var(--amber);
}
.harm {
  --control: 22px;
  margin-top: 4px;
  padding: 3px 3px 3px 10px;
  background: var(--warning-wash);
  border-radius: 5px;
  font-size: 12px;
  line-height: 1.3;
}
.harm :deep(button) {
  padding-block: 0;
  background: var(--surface);
}
.track {
  flex: 0 1 180px;
  height: 5px;
  overflow: hidden;
  background: var(--raised);
  border-radius: 3px;
}
.track i {
  display: block;
  height: 100%;
  background: var(--accent);
  transition: width 0.2s;
}
</style>
