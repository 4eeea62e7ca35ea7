<script setup lang="ts">
import { InputError } from '@core/doors/design';
import { constantRows, modeRows, pairOf, pairRows, peakPowerText, shownModes } from '@core/doors/line';
import { errorSentence, hertzText } from '@core/doors/quantities';
import { computed } from 'vue';
import { useDocuments } from '../../../stores/documents';
import { messageOf } from '../../../stores/notices';
import UiNotice from '../../../ui/UiNotice.vue';
import UiPanel from '../../../ui/UiPanel.vue';
import UiSelect from '../../../ui/UiSelect.vue';
import UiTable from '../../../ui/UiTable.vue';
import DesignDoubts from '../../DesignDoubts.vue';
import { useLine } from '../store';
import ExportPanel from './ExportPanel.vue';
import { usePeakPower } from './peak-power';
import SettingField from './SettingField.vue';
import StaticImpedance from './StaticImpedance.vue';
import { useFrequency } from './store';

const documents = useDocuments();
const line = useLine();
const store = useFrequency();
const peak = usePeakPower();
const spacings = [
  { value: 'linear', label: 'Linear' },
  { value: 'log', label: 'Logarithmic' },
] as const;

const spacing = computed({
  get: () => store.draft.spacing ?? documents.file?.frequency?.spacing ?? 'linear',
  set: (value) => store.set({ spacing: value }),
});

const thinnedTo = computed(() => {
  const drawn = store.input?.settings.points;
  return drawn === store.settings?.points ? undefined : drawn;
});

const figures = computed(() => {
  if (!store.shown) return undefined;
  const { response, spot } = store.shown.output;
  const { conductors } = response.analysis;
  const modes = shownModes(spot.modes);
  const entries = constantRows(spot, conductors, line.system);
  // A pair's three entries fit the panel as columns, where R, L, G and C do not.
  const [headings, ...constants] =
    conductors.length > 2 ? entries : entries[0].map((_, j) => entries.map((row) => row[j]));
  return {
    columns: ['', ...modes.map(({ name }) => (modes.length > 1 ? name : hertzText(spot.frequency)))],
    pair: pairRows(pairOf(spot), response.symmetric, line.system, modes),
    rows: modeRows(modes, line.system),
    error: [errorSentence(modes), ...response.assumptions].join(' '),
    headings,
    constants,
    cutoff: response.cutoff && hertzText(Number(response.cutoff.toPrecision(4))),
    warnings: response.warnings.map(({ text }) => text),
  };
});
</script>

<template>
  <StaticImpedance />
  <UiPanel title="Band">
    <template #actions><UiSelect v-model="spacing" label="Spacing" :choices="spacings" /></template>
    <div :key="documents.activeId" class="fields">
      <SettingField name="from" label="From" />
      <SettingField name="to" label="To" />
      <SettingField name="points" label="Points" />
      <SettingField name="length" label="Line length" />
      <SettingField name="reference" label="Port impedance" />
    </div>
    <p v-if="thinnedTo" class="muted small" data-testid="frequency-thinned">
      The charts are drawn through {{ thinnedTo }} points. Exports have them all.
    </p>
    <UiNotice v-if="line.problem" kind="error">{{ line.problem.text }}</UiNotice>
    <DesignDoubts :frequencies="store.settings && [store.settings.from, store.settings.to]" />
    <UiNotice v-for="text in figures?.warnings" :key="text" kind="warning" :class="{ dimmed: !store.isCurrent }">{{
      text
    }}</UiNotice>
  </UiPanel>
  <ExportPanel />
  <UiPanel title="At the design frequency">
    <SettingField :key="documents.activeId" name="at" label="Frequency" />
    <div v-if="figures" class="fields" :class="{ dimmed: !store.isCurrent }" data-testid="frequency-figures">
      <UiTable
        v-if="figures.pair.length > 0"
        label="The pair at frequency"
        :columns="['', 'pair']"
        :rows="figures.pair"
      />
      <UiTable class="modes" label="Figures at frequency" :columns="figures.columns" :rows="figures.rows" />
      <p class="muted small" data-testid="frequency-error">{{ figures.error }}</p>
      <p v-if="figures.cutoff" class="small">The first higher mode starts at {{ figures.cutoff }}.</p>
      <UiTable label="RLGC at frequency" :columns="figures.headings" :rows="figures.constants" />
    </div>
  </UiPanel>
  <UiPanel title="Peak power">
    <SettingField :key="documents.activeId" name="cornerRadius" label="Corner radius" />
    <p v-if="peak.failure" class="small">
      None: {{ peak.failure instanceof InputError ? peak.failure.reason : messageOf(peak.failure) }}.
    </p>
    <p v-else-if="peak.shown && line.line" :class="{ dimmed: !peak.isCurrent }" data-testid="peak-power">
      {{ peakPowerText(peak.shown.output, { section: peak.shown.input.section, unit: line.line.unit }) }}
      <span class="muted">The Current page marks the place.</span>
    </p>
  </UiPanel>
</template>

<style scoped>
.modes :deep(th) {
  white-space: pre;
}
</style>
