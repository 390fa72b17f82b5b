<script setup lang="ts">
import { computed } from 'vue'
import { layoutSchema, type LayoutPanel } from '../../src/export/layout/layout.ts'
import { CUTS } from '../../src/export/view.ts'
import { useKept } from '../stores/kept.ts'
import { usePosition } from '../stores/position.ts'
import { useScanSession } from '../stores/scan-session.ts'
import OptionalNumber from './OptionalNumber.vue'

/** What a panel can change in the scan's recipe without a result that is kept. */
const VARIANTS = [
  { title: 'Mask', with: { motion: 'mask' } },
  { title: 'Shift', with: { motion: 'shift' } },
  { title: 'Rigid', with: { motion: 'rigid' } },
  { title: 'Auto', with: { motion: 'auto' } },
  { title: 'Least squares', with: { method: 'cg' } },
  { title: 'Total variation', with: { method: 'tv' } },
  { title: 'SENSE', with: { method: 'sense' } },
]

const panel = defineModel<LayoutPanel>({ required: true })
const [session, position, results] = [useScanSession(), usePosition(), useKept()]

const names = computed(() => {
  const { scan, result } = panel.value
  const kept = scan === undefined ? results.kept : (session.scans.at(scan)?.work.kept ?? [])
  return [...new Set([...kept.map(({ name }) => name), result ?? []].flat())]
})
const changes = computed(() => ('of' in panel.value ? panel.value.with : undefined))
const variant = computed(() =>
  VARIANTS.find((one) => JSON.stringify(one.with) === JSON.stringify(changes.value)),
)
const recipe = computed({
  get: () => panel.value.result ?? (changes.value && (variant.value?.with ?? changes.value)),
  set(chosen?: string | Record<string, unknown>) {
    const own = panel.value
    own.result = typeof chosen === 'string' ? chosen : undefined
    if (!('of' in own)) return
    // A title that came with a variant goes with it.
    const title = VARIANTS.find((one) => one.with === chosen)?.title
    if (own.show === 'image' && own.title === variant.value?.title) own.title = title
    own.with = typeof chosen === 'object' ? chosen : undefined
    if (chosen && own.of !== 'corrected') own.of = 'corrected'
  },
})
</script>

<template>
  <label v-if="session.held || panel.scan !== undefined" class="field">
    Scan
    <select v-model="panel.scan">
      <option :value="undefined">as on show</option>
      <option v-for="scan in session.ordered" :key="scan.path" :value="session.scans.indexOf(scan)">
        {{ scan.name }}
      </option>
    </select>
  </label>
  <label class="field">
    Recipe
    <select v-model="recipe">
      <option :value="undefined">the scan's own</option>
      <option v-if="changes && !variant" :value="changes">as the layout says</option>
      <optgroup v-if="names.length > 0" label="Kept results">
        <option v-for="name in names" :key="name" :value="name">{{ name }}</option>
      </optgroup>
      <optgroup v-if="'of' in panel" label="Its own, but with">
        <option v-for="one in VARIANTS" :key="one.title" :value="one.with">{{ one.title }}</option>
      </optgroup>
    </select>
  </label>
  <template v-if="panel.show !== 'trace' && panel.show !== 'poses'">
    <OptionalNumber
      v-if="position.echoes > 1 || panel.scan !== undefined || panel.echo !== undefined"
      v-model="panel.echo"
      label="Echo"
      :schema="layoutSchema.shape.slice"
      usual="the one on show"
    />
    <label v-if="position.matrix[2] > 1 || panel.scan !== undefined || panel.plane" class="field">
      Plane
      <select v-model="panel.plane">
        <option :value="undefined">as on show</option>
        <option v-for="cut in CUTS" :key="cut">{{ cut }}</option>
      </select>
    </label>
  </template>
</template>
