<script setup lang="ts">
import { metresPer, type FrequencySource } from '@core/doors/design';
import { DEFAULT_CORNER_RADIUS, DEFAULT_FREQUENCY } from '@core/doors/line';
import { unitSymbols } from '@core/doors/quantities';
import { computed } from 'vue';
import { useDocuments } from '../../../stores/documents';
import UiQuantityField from '../../../ui/UiQuantityField.vue';
import { useFrequency } from './store';

const props = defineProps<{ name: Exclude<keyof FrequencySource, 'spacing' | 'angle'>; label: string }>();
const documents = useDocuments();
const store = useFrequency();

const isLength = computed(() => props.name === 'length' || props.name === 'cornerRadius');
const isFrequency = computed(() => ['from', 'to', 'at'].includes(props.name));
const lengthUnit = computed(() => documents.file?.unit ?? 'mm');
const source = computed(() => {
  const at = store.settings ? `${store.settings.at / 1e9} GHz` : DEFAULT_FREQUENCY.at;
  // A sweep from 0 Hz has that point besides.
  const points = store.settings
    ? store.settings.points + Number(store.settings.startsAtZero ?? 0)
    : DEFAULT_FREQUENCY.points;
  const defaults = { ...DEFAULT_FREQUENCY, at, points, cornerRadius: `${DEFAULT_CORNER_RADIUS * 1e6} um` };
  return store.draft[props.name] ?? documents.file?.frequency?.[props.name] ?? defaults[props.name];
});
const unit = computed(() => {
  if (isLength.value) return unitSymbols[lengthUnit.value];
  return isFrequency.value ? 'Hz' : props.name === 'reference' ? 'Ω' : '';
});
// A frequency states its own unit, and the same value in hertz would only crowd the field.
const value = computed(() => {
  const resolved = store.settings?.[props.name];
  if (resolved === undefined || isFrequency.value) return undefined;
  return isLength.value ? resolved / metresPer[lengthUnit.value] : resolved;
});
</script>

<template>
  <UiQuantityField
    :label="label"
    :source="source"
    :value="value"
    :unit="unit"
    :error="store.settingError?.field === `frequency.${name}` ? store.settingError.reason : undefined"
    :data-testid="`frequency-${name}`"
    @change="store.set({ [name]: /^\d+(\.\d+)?$/.test($event) ? Number($event) : $event })"
  />
</template>
