<script setup lang="ts">
import { computed, ref } from 'vue'
import ChoiceBar from '../components/ChoiceBar.vue'
import ModalDialog from '../components/ModalDialog.vue'
import BatchExport from './BatchExport.vue'
import FigureComposer from './FigureComposer.vue'
import ImageExport from './ImageExport.vue'
import MethodsExport from './MethodsExport.vue'
import MovieExport from './MovieExport.vue'
import RawExport from './RawExport.vue'
import TableExport from './TableExport.vue'

const PAGES = {
  Figure: FigureComposer,
  Image: ImageExport,
  Movie: MovieExport,
  Table: TableExport,
  Methods: MethodsExport,
  'Raw data': RawExport,
  Batch: BatchExport,
}
type Page = keyof typeof PAGES

defineEmits<{ close: [] }>()
const choices = (Object.keys(PAGES) as Page[]).map((value) => ({ value, label: value }))
const page = ref<Page>('Figure')
const shown = computed(() => PAGES[page.value])
</script>

<template>
  <ModalDialog title="Export" :width-px="1240" @close="$emit('close')">
    <div class="stack pages">
      <div class="row"><ChoiceBar v-model="page" label="What to export" :choices /></div>
      <KeepAlive><component :is="shown" /></KeepAlive>
    </div>
  </ModalDialog>
</template>

<style scoped>
.pages {
  height: min(820px, 100vh - 116px);
}
.pages :deep(.page) {
  flex: 1;
  min-height: 0;
  overflow: auto;
}
.pages :deep(.form) {
  max-width: 468px;
  margin-top: 6px;
}
.pages :deep(.form .field) {
  grid-template-columns: 1fr 230px;
}
</style>
