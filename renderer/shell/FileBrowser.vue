<script setup lang="ts">
import { ArrowUp, File, Folder } from '@lucide/vue'
import { computed, ref, useTemplateRef } from 'vue'
import type { Folder as Listing } from '../../src/protocol/answers.ts'
import { withEndingOf } from '../../src/scan/files.ts'
import { byteSize } from '../../src/scan/notes.ts'
import { useAnswer } from '../api/use-answer.ts'
import { uploadAll } from '../api/uploads.ts'
import AnswerStatus from '../components/AnswerStatus.vue'
import IconButton from '../components/IconButton.vue'
import ModalDialog from '../components/ModalDialog.vue'
import { useActivity } from '../stores/activity.ts'
import type { FileQuestion } from '../stores/file-chooser.ts'
import { useLibrary } from '../stores/library.ts'
import { useScan } from '../stores/scan.ts'

const { question } = defineProps<{ question: FileQuestion }>()
const beside = useScan().path ?? useLibrary().recent.at(0)?.path
const path = ref<string>()
const name = ref(question.name ?? '')
const activity = useActivity()
const picker = useTemplateRef('picker')
const isSending = ref(false)
const listing = useAnswer('browse', () => ({ path: path.value || undefined, beside }), {
  label: 'Listing',
})
const folder = computed(() => listing.value?.path ?? '')
const savedName = computed(() => withEndingOf(question.name ?? '', name.value))
const replaces = computed(() => listing.value?.items.some((item) => item.name === savedName.value))

function pick(item: Listing['items'][number]): void {
  if (item.bytes === undefined) path.value = item.path
  else if (question.kind === 'save') name.value = item.name
  else question.answer([item.path])
}

/** A name with an extension is taken for a file, and anything else for a folder. */
function enter({ target }: Event): void {
  const typed = (target as HTMLInputElement).value.trim()
  if (question.kind === 'file' && /\.[a-z]\w*$/i.test(typed)) question.answer([typed])
  else path.value = typed || undefined
}
function send({ target }: Event): Promise<void> {
  const files = [...((target as HTMLInputElement).files ?? [])]
  isSending.value = true
  return activity
    .attempt('Copying', async (options) => question.answer(await uploadAll(files, options)))
    .finally(() => (isSending.value = false))
}
</script>

<template>
  <ModalDialog :title="question.title" @close="question.answer([])">
    <div class="row">
      <IconButton
        :icon="ArrowUp"
        label="Parent folder"
        :disabled="!listing.value?.parent"
        @click="path = listing.value?.parent"
      />
      <input
        class="grow"
        aria-label="Path"
        autofocus
        spellcheck="false"
        :value="folder"
        @keydown.enter.prevent="enter"
      />
    </div>
    <div class="card listing">
      <ul v-if="!listing.problem" class="fill">
        <li v-for="item in listing.value?.items" :key="item.path">
          <button
            type="button"
            :disabled="question.kind === 'folder' && item.bytes !== undefined"
            @click="pick(item)"
          >
            <component
              :is="item.bytes === undefined ? Folder : File"
              :size="15"
              :class="item.bytes === undefined ? 'folder' : 'muted'"
            />
            <span class="grow clipped">{{ item.name }}</span>
            <span v-if="item.bytes !== undefined" class="hint figures">{{
              byteSize(item.bytes)
            }}</span>
          </button>
        </li>
      </ul>
      <p v-if="listing.value?.items.length === 0 && !listing.problem" class="hint empty">
        This folder is empty.
      </p>
      <AnswerStatus :answer="listing" />
    </div>
    <form
      class="row"
      @submit.prevent="
        question.answer([question.kind === 'save' ? `${folder}/${savedName}` : folder])
      "
    >
      <input
        v-if="question.kind === 'save'"
        v-model="name"
        class="grow"
        aria-label="File name"
        required
      />
      <p v-else class="hint grow">These are the folders of the machine that runs Stillscan.</p>
      <template v-if="question.kind === 'file'">
        <input ref="picker" type="file" multiple hidden @change="send" />
        <button type="button" class="outlined" :disabled="isSending" @click="picker?.click()">
          {{ isSending ? 'Copying…' : 'Upload from this computer…' }}
        </button>
      </template>
      <button v-else class="primary" :disabled="listing.isStale">
        {{ question.kind === 'folder' ? 'Choose this folder' : replaces ? 'Replace' : 'Save' }}
      </button>
    </form>
  </ModalDialog>
</template>

<style scoped>
.listing {
  position: relative;
  height: min(380px, 55vh);
}
ul {
  padding: 4px;
  overflow: auto;
}
li button {
  gap: 8px;
  width: 100%;
  text-align: left;
}
.empty {
  padding: 14px;
}
.folder {
  color: var(--accent);
}
</style>
