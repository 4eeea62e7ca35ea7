<script setup lang="ts">
import { extractionCharts, SPOT_NOTE, spotTable, trustText, waveText } from '@core/doors/measurement';
import { systemOf } from '@core/doors/quantities';
import { computed } from 'vue';
import { useDocuments } from '../../stores/documents';
import UiExports from '../../ui/UiExports.vue';
import UiNotice from '../../ui/UiNotice.vue';
import UiPanel from '../../ui/UiPanel.vue';
import UiStatus from '../../ui/UiStatus.vue';
import UiTable from '../../ui/UiTable.vue';
import UiWaiting from '../../ui/UiWaiting.vue';
import UiWorkspace from '../../ui/UiWorkspace.vue';
import DesignDoubts from '../DesignDoubts.vue';
import BandPanel from './BandPanel.vue';
import ChartGrid from './ChartGrid.vue';
import { saveTable } from './export';
import LineChoice from './LineChoice.vue';
import MeasuredFiles from './MeasuredFiles.vue';
import { problemText, useMeasurement } from './store';

const documents = useDocuments();
const store = useMeasurement();
const system = computed(() => systemOf(store.file?.unit));
const charts = computed(() => (store.extraction ? extractionCharts(store.extraction, system.value) : []));
const spots = computed(() => store.extraction && spotTable(store.extraction, system.value));
const problem = computed(() => store.fault && problemText(store.fault));

/** Touchstone files that are dropped here join the line. Any other opens in a tab of its own. */
function drop(event: DragEvent): void {
  const files = Array.from(event.dataTransfer?.files ?? []);
  if (files.length === 0 || !files.every(({ name }) => /\.(s\d+p|ts|csv|tsv)$/i.test(name))) return;
  event.preventDefault();
  void store.addFiles(files, 'networks');
}
</script>

<template>
  <UiWorkspace @drop="drop">
    <template #inputs>
      <LineChoice />
      <div :key="`${documents.activeId} ${store.index}`">
        <MeasuredFiles />
        <BandPanel />
      </div>
    </template>
    <template #toolbar>
      <UiStatus v-if="store.extraction" :state="store.state" />
      <UiExports
        :types="[{ value: 'csv', label: 'CSV' }]"
        :save="() => saveTable()"
        :disabled="store.state !== 'current'"
      />
    </template>
    <ChartGrid v-if="store.extraction" :charts="charts" :dimmed="store.state !== 'current'" />
    <UiWaiting v-else-if="store.isReading">Reading…</UiWaiting>
    <UiWaiting v-else-if="!store.hasData" aria-busy="false">
      Add or drop Touchstone files of two or more lengths of one line. They need no calibration, only the same launches.
    </UiWaiting>
    <UiWaiting v-else :aria-busy="!problem">{{ problem ?? 'Extracting…' }}</UiWaiting>
    <template #results>
      <UiPanel title="Permittivity and loss" data-testid="extraction" :data-state="store.state">
        <UiNotice v-if="problem" kind="error">{{ problem }}</UiNotice>
        <DesignDoubts />
        <div v-if="store.extraction && spots" class="found" :class="{ dimmed: store.state !== 'current' }">
          <p>{{ trustText(store.extraction) }} {{ waveText(store.extraction) }}</p>
          <UiNotice v-for="warning in store.extraction.warnings" :key="warning" kind="warning">{{ warning }}</UiNotice>
          <template v-if="spots.rows.length > 0">
            <UiTable label="Values at round frequencies" :columns="spots.columns" :rows="spots.rows" />
            <p class="muted small">{{ SPOT_NOTE }}</p>
          </template>
        </div>
        <p v-else-if="!problem" class="muted">There is nothing to show yet.</p>
      </UiPanel>
    </template>
  </UiWorkspace>
</template>

<style scoped>
.found {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
}
</style>
