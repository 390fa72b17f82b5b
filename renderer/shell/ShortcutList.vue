<script setup lang="ts">
import { MENUS, type MenuItem } from '../../src/protocol/commands.ts'
import { keysLabel } from '../commands/keys.ts'
import ModalDialog from '../components/ModalDialog.vue'

const GESTURES = [
  { label: 'Pan', keys: 'Drag' },
  { label: 'Window and level', keys: 'Right drag' },
  { label: 'Slice', keys: 'Wheel' },
  { label: 'Zoom', keys: 'CmdOrCtrl+Wheel' },
  { label: 'Reset view', keys: 'Double click' },
  { label: 'Remove region', keys: 'Delete' },
]
const groups = [
  ...Object.entries<MenuItem[][]>(MENUS).map(([name, sections]) => ({
    name,
    items: sections.flat().filter(({ keys }) => keys),
  })),
  { name: 'In an image', items: GESTURES },
]
</script>

<template>
  <ModalDialog title="Keyboard shortcuts" :width-px="820">
    <div class="columns">
      <section v-for="{ name, items } in groups" :key="name">
        <h3>{{ name }}</h3>
        <p v-for="{ label, keys = '' } in items" :key="label" class="row">
          <span class="grow">{{ label.replace('…', '') }}</span><kbd>{{ keysLabel(keys) }}</kbd>
        </p>
      </section>
    </div>
  </ModalDialog>
</template>

<style scoped>
.columns {
  columns: 3;
  gap: 36px;
}
section {
  margin-bottom: 16px;
  break-inside: avoid;
}
h3 {
  color: var(--accent);
}
p {
  height: 26px;
}
kbd {
  padding: 0 6px;
  background: var(--raised);
  border-radius: 4px;
}
</style>
