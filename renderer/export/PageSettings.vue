<script setup lang="ts">
import { computed } from 'vue'
import { SIZES, USUAL_DPI, type SizeName } from '../../src/export/figure/sizes.ts'
import { layoutSchema } from '../../src/export/layout/layout.ts'
import { rounded } from '../../src/scan/notes.ts'
import { useComposer } from './composer.ts'
import OptionalNumber from './OptionalNumber.vue'

const SIZE_TITLES: Record<SizeName, string> = {
  thesis: 'Thesis page',
  column: 'One column',
  'two-columns': 'Two columns',
  slide: 'Slide',
}

const { shape } = layoutSchema
const composer = useComposer()
const layout = computed(() => composer.layout)
const preset = computed(() => SIZES[layout.value.size])

function retitle(titles: string[], place: number, { target }: Event): void {
  while (titles.length < place) titles.push('')
  titles[place] = (target as HTMLInputElement).value
}
</script>

<template>
  <label class="field">
    Size
    <select v-model="layout.size">
      <option v-for="(title, name) in SIZE_TITLES" :key="name" :value="name">{{ title }}</option>
    </select>
  </label>
  <OptionalNumber
    v-model="layout.widthMm"
    label="Width (mm)"
    :schema="shape.widthMm"
    :usual="preset.widthMm"
  />
  <OptionalNumber
    v-model="layout.heightMm"
    label="Greatest height (mm)"
    :schema="shape.heightMm"
    :usual="preset.heightMm"
  />
  <OptionalNumber
    v-model="layout.fontPt"
    label="Type (pt)"
    :schema="shape.fontPt"
    :usual="preset.fontPt"
  />
  <OptionalNumber
    v-model="layout.dpi"
    label="PNG resolution (dpi)"
    :schema="shape.dpi"
    :usual="USUAL_DPI"
  />
  <OptionalNumber
    v-model="layout.gain"
    label="Gain of differences"
    :schema="shape.gain"
    usual="auto"
  />
  <label class="field">
    One window for
    <select v-model="layout.windows">
      <option :value="undefined">each scan</option>
      <option value="row">each row</option>
      <option value="figure">the figure</option>
    </select>
  </label>
  <div v-if="layout.window" class="field">
    Window {{ layout.window.map((end) => rounded(end)).join(' to ') }}
    <button type="button" class="outlined" @click="layout.window = undefined">Reset</button>
  </div>
  <label class="field">Panel letters <input v-model="layout.letters" type="checkbox" /></label>
  <label class="field">Figure title <input v-model="layout.title" maxlength="300" /></label>
  <label v-for="n in composer.columns" :key="`column ${n}`" class="field">
    Title of column {{ n }}
    <input
      :value="layout.columnTitles[n - 1]"
      maxlength="300"
      @input="retitle(layout.columnTitles, n - 1, $event)"
    />
  </label>
  <label v-for="n in layout.rows.length" :key="`row ${n}`" class="field">
    Title of row {{ n }}
    <input
      :value="layout.rowTitles[n - 1]"
      maxlength="300"
      @input="retitle(layout.rowTitles, n - 1, $event)"
    />
  </label>
</template>
