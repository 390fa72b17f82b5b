<script setup lang="ts">
import { FolderOpen, Rotate3d, Shell, Waves, Wind } from '@lucide/vue'
import { onMounted, ref } from 'vue'
import logo from '../../resources/icons/icon.svg'
import { call } from '../api/client.ts'
import { runCommand } from '../commands/run-command.ts'
import EntryButton from '../library/EntryButton.vue'
import { useActivity } from '../stores/activity.ts'
import { useIntake } from '../stores/intake.ts'
import { useLibrary } from '../stores/library.ts'

const SAMPLES = [
  {
    name: 'breath-hold',
    icon: Wind,
    title: 'A failed breath-hold',
    text: 'A 3D abdomen that moves during the scan, with its motion trace.',
  },
  {
    name: 'vds',
    icon: Shell,
    title: 'A moving spiral',
    text: 'An object that turns and shifts between the shots of a spiral.',
  },
  {
    name: 'head',
    icon: Rotate3d,
    title: 'A turning head',
    text: 'A turbo spin echo scan with no record of its motion. Find it in the data.',
  },
  {
    name: 'free-breathing',
    icon: Waves,
    title: 'Free breathing',
    text: 'Golden-angle spokes through organs that move, to warp or to gate.',
  },
]
const [library, intake, activity] = [useLibrary(), useIntake(), useActivity()]
const simulating = ref<string>()
const formatNames = ref('')

onMounted(async () => {
  // The status bar reports a back end that does not answer.
  const formats = await call('formats', {}).catch(() => [])
  formatNames.value = [...new Set(formats.flatMap(({ name }) => name.split(', ')))].join(' · ')
})

async function openSample(name: string): Promise<void> {
  simulating.value = name
  await activity.attempt('Simulating', (options) =>
    intake.simulate({ name, settings: {} }, options, name === 'head'),
  )
  simulating.value = undefined
}
</script>

<template>
  <div class="fill welcome">
    <div class="stack page">
      <div class="row heading">
        <img :src="logo" alt="" width="56" height="56" />
        <div>
          <h2>Stillscan</h2>
          <p class="muted">
            Open raw MRI data, watch k-space fill, and remove what motion did to it.
          </p>
        </div>
      </div>
      <div class="stack drop">
        <div class="row">
          <button type="button" class="primary" @click="runCommand('open')">
            <FolderOpen :size="16" />Open scan…
          </button>
          <button type="button" class="outlined" @click="runCommand('add-folder')">
            Open folder…
          </button>
        </div>
        <p>or drop its files anywhere, with a trace or poses if you have them</p>
        <p class="hint">{{ formatNames }}</p>
      </div>
      <h3 class="muted">Try a simulated sample</h3>
      <div class="pair">
        <button
          v-for="{ name, icon, title, text } in SAMPLES"
          :key="name"
          type="button"
          class="card sample"
          :disabled="!!simulating && simulating !== name"
          @click="simulating || openSample(name)"
        >
          <component :is="icon" :size="26" :stroke-width="1.5" />
          <span
            ><b>{{ title }}</b
            ><span class="hint">{{ simulating === name ? 'Simulating…' : text }}</span></span
          >
        </button>
      </div>
      <template v-if="library.recent.length > 0">
        <h3 class="muted">Recent</h3>
        <div class="pair recent">
          <EntryButton v-for="entry in library.recent" :key="entry.path" :entry />
        </div>
      </template>
      <p class="hint notice">For research, not diagnosis.</p>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  display: flex;
  overflow: auto;
}
.page {
  width: min(640px, 100%);
  margin: auto;
}
.heading {
  gap: 16px;
  margin-bottom: 12px;
}
h2 {
  font-size: 24px;
  letter-spacing: -0.02em;
}
h3 {
  margin-top: 12px;
  font-weight: 500;
}
.drop {
  --control: 36px;
  align-items: center;
  gap: 6px;
  padding: 26px;
  border: 1px dashed var(--edge);
  border-radius: 12px;
}
.drop button {
  margin-bottom: 6px;
  padding: 0 18px;
}
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 10px;
}
.recent {
  gap: 0 10px;
}
.sample {
  gap: 14px;
  padding: 14px 16px;
  text-align: left;
  white-space: normal;
}
.sample:hover:enabled {
  border-color: var(--accent);
}
.sample svg {
  color: var(--accent);
}
b {
  display: block;
  margin-bottom: 2px;
  font-weight: 600;
}
.sample .hint {
  display: block;
  min-height: 2lh;
}
.sample > span {
  flex: 1;
}
.notice {
  margin-top: 12px;
  text-align: center;
}
</style>
