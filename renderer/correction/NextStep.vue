<script setup lang="ts">
import FindButton from './FindButton.vue'
</script>

<template>
  <div class="fill stack next">
    <h3>Did it move?</h3>
    <p class="muted">Stillscan looks for motion in the data, and undoes it only on evidence.</p>
    <FindButton class="primary" @pointerdown.stop />
    <p class="hint">If you have a trace or a table of poses, drop it here.</p>
  </div>
</template>

<style scoped>
.next {
  align-items: center;
  justify-content: center;
  gap: 8px;
  padding: 12px;
  font-size: 13px;
  text-align: center;
  pointer-events: none;
}
h3 {
  font-size: 17px;
}
p {
  max-width: 300px;
}
.primary {
  --control: 36px;
  margin: 8px 0;
  padding: 0 18px;
  pointer-events: auto;
}
@container (width < 300px) {
  p {
    display: none;
  }
}
</style>
