<script setup lang="ts">
import { computed } from 'vue';
import { useDocuments } from '../../../stores/documents';
import UiButton from '../../../ui/UiButton.vue';
import UiNotice from '../../../ui/UiNotice.vue';
import DesignDoubts from '../../DesignDoubts.vue';
import { useStackup } from '../store';
import { useBoardFile } from './board-file';
import { useScan } from './store';

/** What stands in the way of a scan, or puts its numbers in doubt. */
const documents = useDocuments();
const board = useBoardFile();
const stackup = useStackup();
const scan = useScan();
const failure = computed(() => {
  const { fault } = scan;
  // A limit's fault is told beside its field.
  if (!fault || /^scan\.(within|longerThan|returnViaWithin)$/.test(fault.field)) return board.link?.fault;
  return board.link?.fault ?? `${board.name} could not be scanned: ${fault.message}`;
});
</script>

<template>
  <div class="notices">
    <DesignDoubts :except="stackup.doubts.map(({ text }) => text)" />
    <UiNotice v-if="failure" kind="error" data-testid="scan-fault">{{ failure }}</UiNotice>
    <div v-if="scan.state === 'idle'" class="remedied">
      <UiNotice kind="warning"
        >{{ board.name }} was not found.{{ scan.nets.length > 0 ? ' This is its last scan.' : '' }}</UiNotice
      >
      <UiButton @click="board.choose">Choose it…</UiButton>
    </div>
    <div
      v-if="scan.otherStackup && (scan.fault?.field === 'stackup' || !documents.file?.stackup?.basedOn)"
      class="remedied"
    >
      <UiNotice kind="info">The scan uses this design’s stackup, which differs from that in the board’s file.</UiNotice>
      <UiButton @click="scan.takeBoardStackup">Use the file’s</UiButton>
    </div>
    <UiNotice v-for="warning in scan.warnings" :key="warning" kind="warning" data-testid="doubt">{{
      warning
    }}</UiNotice>
    <UiNotice v-if="scan.state === 'current' && scan.nets.length === 0" kind="info">
      No net is chosen. Click a track in the picture, or tick its net at the left.
    </UiNotice>
  </div>
</template>

<style scoped>
.notices {
  display: grid;
  gap: 4px;
  max-height: 30%;
  overflow-y: auto;
  padding: 6px 10px;
}
.notices:not(:has(*)) {
  display: none;
}
.remedied {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: 6px;
  align-items: center;
}
</style>
