<script setup lang="ts">
import { X } from '@lucide/vue'
import { COLOUR_MAPS } from '../../src/export/colour-maps.ts'
import { FIELD_STYLES } from '../../src/export/field/overlay.ts'
import { layoutSchema, SOURCE_TITLES, type PanelOf } from '../../src/export/layout/layout.ts'
import ChoiceBar from '../components/ChoiceBar.vue'
import IconButton from '../components/IconButton.vue'
import { useField } from '../stores/field.ts'
import { usePosition } from '../stores/position.ts'
import { useComposer } from './composer.ts'
import OptionalNumber from './OptionalNumber.vue'

const MARKS = {
  colourBar: 'Colour bar',
  scaleBar: 'Scale bar',
  regions: 'Regions',
  errors: 'Error figures',
} as const
const TOOLS = [
  { value: 'arrow', label: 'Arrow' },
  { value: 'inset', label: 'Inset' },
] as const

const panel = defineModel<PanelOf<'image' | 'difference'>>({ required: true })
const [composer, field, position] = [useComposer(), useField(), usePosition()]
</script>

<template>
  <template v-if="panel.show === 'difference'">
    <label class="field">
      Minus
      <select v-model="panel.minus">
        <option :value="undefined">auto</option>
        <option v-for="(name, source) in SOURCE_TITLES" :key="source" :value="source">
          {{ name }}
        </option>
      </select>
    </label>
    <label class="field">Keeps the sign <input v-model="panel.signed" type="checkbox" /></label>
  </template>
  <OptionalNumber
    v-model="panel.slice"
    label="Slice"
    :schema="layoutSchema.shape.slice"
    usual="the one on show"
  />
  <OptionalNumber
    v-if="position.frames > 1 || panel.frame !== undefined"
    v-model="panel.frame"
    :label="position.gating ? 'State' : 'Frame'"
    :schema="layoutSchema.shape.slice"
    usual="the one on show"
  />
  <label v-if="panel.show === 'image' && (field.exists || panel.field)" class="field">
    Displacement field
    <select v-model="panel.field">
      <option :value="undefined">none</option>
      <option v-for="style in FIELD_STYLES" :key="style">{{ style }}</option>
    </select>
  </label>
  <label class="field">
    Colour map
    <select v-model="panel.colourMap">
      <option :value="undefined">auto</option>
      <option v-for="name in COLOUR_MAPS" :key="name">{{ name }}</option>
    </select>
  </label>
  <div class="marks">
    <label v-for="(label, key) in MARKS" :key class="row"
      ><input v-model="panel[key]" type="checkbox" /> {{ label }}</label
    >
  </div>
  <div class="field">
    <span>A drag on it draws</span>
    <ChoiceBar v-model="composer.tool" label="A drag draws" :choices="TOOLS" />
  </div>
  <div v-for="(arrow, n) in panel.arrows" :key="n" class="row">
    <input
      v-model="arrow.label"
      class="grow"
      maxlength="300"
      :aria-label="`Label of arrow ${n + 1}`"
      :placeholder="`Label of arrow ${n + 1}`"
    />
    <IconButton :icon="X" :label="`Remove arrow ${n + 1}`" @click="panel.arrows.splice(n, 1)" />
  </div>
  <div v-if="panel.inset" class="row">
    <span class="grow">Zoomed inset</span>
    <select v-model="panel.inset.across" aria-label="The inset applies to">
      <option :value="undefined">in this panel</option>
      <option value="row">in its row</option>
      <option value="column">in its column</option>
      <option value="figure">in all panels</option>
    </select>
    <IconButton :icon="X" label="Remove the inset" @click="panel.inset = undefined" />
  </div>
</template>

<style scoped>
.marks {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
  padding: 4px 0;
}
</style>
