<script setup lang="ts">
import { metresPer } from '@core/doors/design';
import { errorSentence, lengthReadings, unitSymbols, waveReadings } from '@core/doors/quantities';
import { computed, onMounted, onUnmounted } from 'vue';
import { reasonAt, sentence } from '../../../services/faults';
import { useDocuments } from '../../../stores/documents';
import { sourceOf } from '../../../ui/typed-source';
import UiChoiceRow from '../../../ui/UiChoiceRow.vue';
import UiNotice from '../../../ui/UiNotice.vue';
import UiPanel from '../../../ui/UiPanel.vue';
import UiQuantityField from '../../../ui/UiQuantityField.vue';
import UiReadings from '../../../ui/UiReadings.vue';
import UiStatus from '../../../ui/UiStatus.vue';
import { useDesignFrequency } from './design-frequency';

const LENGTH_DIGITS = 4;

const documents = useDocuments();
const store = useDesignFrequency();
onMounted(() => store.viewers++);
onUnmounted(() => store.viewers--);

const unit = computed(() => documents.file?.unit ?? 'mm');
const isStale = computed(() => store.state !== 'current');
const waveChoices = computed(() => store.waves.map(({ label }, value) => ({ value, label })));

const frequencyError = computed(() => {
  const { field, reason, message } = store.frequencyFault ?? {};
  return field === 'frequency.at' ? reason && sentence(reason) : message;
});

/** The length that was given shows as typed, and the other follows from it. */
const lengthFields = computed(() =>
  (
    [
      { key: 'angle', label: 'Electrical length', unit: '°', size: 1 },
      { key: 'length', label: 'Physical length', unit: unitSymbols[unit.value], size: metresPer[unit.value] },
    ] as const
  ).map(({ key, size, ...field }) => {
    const value = store.lengths && store.lengths[key] / size;
    const isGiven = store.given?.key === key;
    const follows = value === undefined ? '' : Number(value.toPrecision(LENGTH_DIGITS));
    const source = isGiven ? (store.given?.source ?? '') : follows;
    const error = reasonAt(store.lengthFault, `frequency.${key}`);
    const isDimmed = !isGiven && !error && (isStale.value || Boolean(store.lengthFault));
    return { key, isDimmed, field: { ...field, source, value, error } };
  }),
);
</script>

<template>
  <UiPanel
    title="At the design frequency"
    data-testid="design-frequency"
    :data-state="store.state"
    :aria-busy="store.state === 'solving'"
  >
    <template #actions><UiStatus :state="store.state" /></template>
    <UiQuantityField
      label="Design frequency"
      :source="documents.file?.frequency?.at ?? store.frequency ?? ''"
      unit="Hz"
      :error="frequencyError"
      data-testid="design-frequency-at"
      @change="store.setFrequency"
    />
    <UiChoiceRow v-if="waveChoices.length > 1" v-model="store.chosenWave" label="Mode" :choices="waveChoices" />
    <UiNotice v-if="store.solveFault" kind="error">{{ sentence(store.solveFault.reason) }}</UiNotice>
    <UiReadings v-if="store.wave" :class="{ dimmed: isStale }" :readings="waveReadings(store.wave, unit)" />
    <div v-for="{ key, isDimmed, field } in lengthFields" :key="key" :class="{ dimmed: isDimmed }">
      <UiQuantityField
        v-bind="field"
        :data-testid="`line-${key}`"
        @change="store.setLength({ key, source: sourceOf($event) })"
      />
    </div>
    <UiReadings
      v-if="store.wave && store.lengths"
      :class="{ dimmed: isStale || store.lengthFault }"
      :readings="lengthReadings(store.wave, store.lengths.length)"
    />
    <UiNotice v-for="text in store.warnings" :key="text" kind="warning" class="small" :class="{ dimmed: isStale }">
      {{ text }}
    </UiNotice>
    <p v-if="store.wave" class="muted small" :class="{ dimmed: isStale }" data-testid="design-frequency-error">
      {{ errorSentence([store.wave.mode]) }} {{ store.assumptions.join(' ') }}
    </p>
  </UiPanel>
</template>
