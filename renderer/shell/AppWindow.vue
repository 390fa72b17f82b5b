<script setup lang="ts">
import { defineAsyncComponent, ref, watchEffect } from 'vue'
import { titleOf } from '../../src/formats/bruker/folder.ts'
import { call } from '../api/client.ts'
import { desktop } from '../api/desktop.ts'
import CoilsView from '../coils/CoilsView.vue'
import { commandOf } from '../commands/keys.ts'
import { runCommand } from '../commands/run-command.ts'
import CompareView from '../compare/CompareView.vue'
import LibraryPanel from '../library/LibraryPanel.vue'
import { useActivity } from '../stores/activity.ts'
import { useDisplay } from '../stores/display.ts'
import { useFileChooser } from '../stores/file-chooser.ts'
import { useIntake } from '../stores/intake.ts'
import { useLayout } from '../stores/layout.ts'
import { useLibrary } from '../stores/library.ts'
import { useResults } from '../stores/results.ts'
import { useScan } from '../stores/scan.ts'
import { useScanSession } from '../stores/scan-session.ts'
import { useSession } from '../stores/session.ts'
import DropZone from './DropZone.vue'
import FileBrowser from './FileBrowser.vue'
import InspectorPanel from './InspectorPanel.vue'
import MessageStack from './MessageStack.vue'
import OpeningView from './OpeningView.vue'
import ShortcutList from './ShortcutList.vue'
import TitleBar from './TitleBar.vue'
import WelcomeView from './WelcomeView.vue'

const ExportDialog = defineAsyncComponent(() => import('../export/ExportDialog.vue'))
const SessionView = defineAsyncComponent(() => import('../session/SessionView.vue'))
const SimulateView = defineAsyncComponent(() => import('../simulate/SimulateView.vue'))
const TrajectoryView = defineAsyncComponent(() => import('../trajectory/TrajectoryView.vue'))

const [activity, layout, scan, results] = [useActivity(), useLayout(), useScan(), useResults()]
const [intake, session, library, chooser] = [
  useIntake(),
  useSession(),
  useLibrary(),
  useFileChooser(),
]
const scanSession = useScanSession()
const hasStarted = ref(false)

void activity
  .attempt('Starting', async () => {
    const start = await call('start', {})
    layout.restore(start.layout)
    activity.tell(...start.notes)
    intake.openingRecipe = start.recipe
    await Promise.all([library.refresh(), intake.openPaths(start.files)])
  })
  .then(() => (hasStarted.value = true))

desktop?.onCommand(runCommand)
desktop?.onOpenFiles((paths) => void intake.openPaths(paths))
addEventListener('focus', () => void session.reopenIfChanged().catch(() => undefined))
addEventListener('keydown', (event) => {
  if (event.key === 'Escape' && !document.querySelector('dialog[open], :popover-open'))
    useDisplay().maximised = undefined
  const command = commandOf(event)
  if (!command) return
  event.preventDefault()
  runCommand(command)
})
watchEffect(() => (document.title = scan.path ? `${titleOf(scan.path)} – Stillscan` : 'Stillscan'))
</script>

<template>
  <div class="window">
    <TitleBar />
    <div v-if="hasStarted" class="columns">
      <LibraryPanel v-if="layout.saved.library" />
      <main>
        <SimulateView v-if="layout.tab === 'simulate'" />
        <WelcomeView v-else-if="!scan.path" />
        <SessionView
          v-else-if="layout.tab === 'session' && scanSession.held"
          :held="scanSession.held"
        />
        <OpeningView v-else-if="!results.info || results.read.problem" />
        <CoilsView v-else-if="layout.tab === 'coils'" :scan="results.info" />
        <TrajectoryView v-else-if="layout.tab === 'trajectory'" :scan="results.info" />
        <CompareView v-else :key="scan.opening" :scan="results.info" />
      </main>
      <InspectorPanel
        v-if="scan.path && layout.saved.inspector && !['simulate', 'session'].includes(layout.tab)"
      />
    </div>
    <MessageStack />
    <DropZone />
    <ExportDialog v-if="layout.dialog === 'export'" @close="layout.dialog = undefined" />
    <ShortcutList v-if="layout.dialog === 'shortcuts'" @close="layout.dialog = undefined" />
    <FileBrowser
      v-if="chooser.question"
      :key="chooser.question.title"
      :question="chooser.question"
    />
  </div>
</template>

<style scoped>
.window,
main {
  display: flex;
  flex-direction: column;
}
.window {
  height: 100%;
}
.columns {
  display: flex;
  flex: 1;
  gap: 8px;
  min-height: 0;
  padding: 8px;
}
main {
  position: relative;
  flex: 1;
  gap: 7px;
  min-width: 0;
}
</style>
