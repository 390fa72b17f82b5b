<script setup lang="ts">
import { computed } from 'vue'
import { namesScans } from '../../src/export/layout/several-scans.ts'
import { titleOf } from '../../src/formats/bruker/folder.ts'
import type { ScanSession } from '../../src/protocol/session.ts'
import type { Shared } from '../../src/protocol/sharing.ts'
import { isAvailable, runCommand } from '../commands/run-command.ts'
import SettingField from '../components/SettingField.vue'
import { useComposer } from '../export/composer.ts'
import { rowForEachScan } from '../export/figure-scans.ts'
import { RECIPE_SETTINGS } from '../recipe/flag-words.ts'
import { useDisplay } from '../stores/display.ts'
import { useFileChooser } from '../stores/file-chooser.ts'
import { useLayout } from '../stores/layout.ts'
import { useScan } from '../stores/scan.ts'
import { useScanSession } from '../stores/scan-session.ts'

const FACTS = RECIPE_SETTINGS.filter(({ key }) => ['fov', 'duration', 'tr'].includes(key))
const ANOTHER_FILE = '…'

const { held } = defineProps<{ held: ScanSession }>()
const session = useScanSession()
const references = computed(() => [
  ...new Set([...session.ordered.map(({ path }) => path), held.shared.reference ?? []].flat()),
])

function share(values: Shared): Promise<void> {
  return session.changeSettings(({ shared }) => ({ shared: { ...shared, ...values } }))
}

/** The duration and TR each say all there is of the timing. */
function setFact(key: string, value: unknown): Promise<void> {
  const other = key !== 'fov' && value !== undefined && { duration: undefined, tr: undefined }
  return share({ ...other, [key]: value })
}

async function setReference({ target }: Event): Promise<void> {
  const select = target as HTMLSelectElement
  const asks = select.value === ANOTHER_FILE
  const [path] = asks ? await useFileChooser().choose('Open a reference image') : [select.value]
  if (asks) select.value = held.shared.reference ?? ''
  if (path === undefined) return
  await share({ reference: path || undefined, referenceFit: undefined, referenceTurn: undefined })
}

/** A figure that already shows several scans stays as it was composed. */
function compose(): void {
  if (!namesScans(useComposer().layout)) rowForEachScan()
  runCommand('export')
}

/** On a scan that shares them. */
async function drawRegions(): Promise<void> {
  const sharing = session.included.filter(({ own }) => !own.includes('regions'))
  const scan = sharing.find(({ path }) => path === useScan().path) ?? sharing.at(0)
  if (scan) await session.show(scan.path, 'compare')
  useDisplay().tool = 'ellipse'
  useLayout().saved.inspector = 'measure'
}
</script>

<template>
  <section class="card shared" aria-label="Shared by the scans">
    <div class="stack side-section">
      <h2>Shared by the scans</h2>
      <label class="field">
        Reference
        <select :value="held.shared.reference ?? ''" @change="setReference">
          <option value="">none</option>
          <option v-for="path in references" :key="path" :value="path">{{ titleOf(path) }}</option>
          <option :value="ANOTHER_FILE">Another file…</option>
        </select>
      </label>
      <SettingField
        v-for="setting in FACTS"
        :key="setting.key"
        :setting
        :value="held.shared[setting.key as keyof Shared]"
        @change="setFact(setting.key, $event)"
      />
      <p class="hint">Where these are empty, each file's own apply.</p>
    </div>
    <div class="stack side-section">
      <h3>Regions</h3>
      <ul v-if="held.shared.regions">
        <li v-for="({ name }, n) in held.shared.regions" :key="n" class="row">
          <span class="number figures">{{ n + 1 }}</span><span class="clipped">{{ name }}</span>
        </li>
      </ul>
      <p v-else class="hint">What you draw on one scan is measured on all.</p>
      <button type="button" class="outlined" @click="drawRegions">Draw regions</button>
    </div>
    <div class="stack side-section">
      <button type="button" class="outlined" :disabled="!isAvailable('export')" @click="compose">
        Figure of all scans…
      </button>
    </div>
  </section>
</template>

<style scoped>
.shared {
  flex: none;
  width: 290px;
  overflow: auto;
}
.side-section:first-child {
  border-top: 0;
}
.number {
  color: var(--amber);
}
</style>
