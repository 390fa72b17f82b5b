<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import IconButton from '../components/IconButton.vue'
import { useScanSession } from '../stores/scan-session.ts'

const session = useScanSession()
</script>

<template>
  <template v-if="session.scans.length > 1">
    <IconButton :icon="ChevronLeft" label="Previous scan" @click="session.step(-1)" />
    <IconButton :icon="ChevronRight" label="Next scan" @click="session.step(1)" />
  </template>
</template>
