<script setup lang="ts">
import { MENUS, type MenuItem } from '../../src/protocol/commands.ts'
import { keysLabel } from '../commands/keys.ts'
import { isAvailable, runCommand } from '../commands/run-command.ts'
import { arrowStep } from '../components/drag.ts'
import PopoverButton from '../components/PopoverButton.vue'
import { useIntake } from '../stores/intake.ts'
import { useLibrary } from '../stores/library.ts'

const menus: Record<string, MenuItem[][]> = MENUS
const [library, intake] = [useLibrary(), useIntake()]

function moveFocus(event: KeyboardEvent): void {
  const step = Math.sign(arrowStep(event)?.[1] ?? 0)
  const items = [
    ...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(
      ':popover-open button:enabled',
    ),
  ]
  if (step === 0 || items.length === 0) return
  event.preventDefault()
  items.at((items.indexOf(event.target as HTMLElement) + step) % items.length)?.focus()
}
</script>

<template>
  <nav class="menus" aria-label="Menus" @keydown="moveFocus">
    <PopoverButton v-for="(sections, name) in menus" :key="name" v-slot="{ close }" :label="name">
      <ul v-for="(items, i) in sections" :key="i">
        <li v-for="{ id, label, keys } in items" :key="id">
          <button type="button" :disabled="!isAvailable(id)" @click="(close(), runCommand(id))">
            {{ label }}<kbd v-if="keys" aria-hidden="true">{{ keysLabel(keys) }}</kbd>
          </button>
        </li>
      </ul>
      <ul v-if="name === 'File' && library.recent.length > 0" aria-label="Recent scans">
        <li v-for="{ path, name: file } in library.recent" :key="path">
          <button type="button" :title="path" @click="(close(), intake.openPaths([path]))">
            <span class="clipped">{{ file }}</span>
          </button>
        </li>
      </ul>
    </PopoverButton>
  </nav>
</template>

<style scoped>
.menus {
  display: flex;
}
.menus > :deep(div > button) {
  padding: 0 8px;
  color: var(--muted);
}
ul + ul {
  margin-top: 4px;
  padding-top: 4px;
  border-top: 1px solid var(--line);
}
li button {
  justify-content: space-between;
  width: 250px;
}
</style>
