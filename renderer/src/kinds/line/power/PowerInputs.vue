<script setup lang="ts">
import type { PowerSource, ThermalSource } from '@core/doors/design';
import { DEFAULT_FREQUENCY, withFrequency, withPower, withThermal } from '@core/doors/line';
import {
  DEFAULT_DIELECTRIC,
  DEFAULT_METAL,
  DEFAULT_SURROUNDINGS,
  dielectricGroups,
  isGas,
} from '@core/doors/materials';
import { capitalised } from '@core/doors/quantities';
import { computed, type WritableComputedRef } from 'vue';
import { useDocuments } from '../../../stores/documents';
import UiPanel from '../../../ui/UiPanel.vue';
import UiQuantityField from '../../../ui/UiQuantityField.vue';
import UiSegmented from '../../../ui/UiSegmented.vue';
import UiSelect from '../../../ui/UiSelect.vue';
import { useLine } from '../store';
import { usePower } from './store';

const documents = useDocuments();
const line = useLine();
const store = usePower();

const media = [
  { value: 'air', label: 'Air' },
  { value: 'vacuum', label: 'Vacuum' },
] as const;
const mountings = [
  { value: 'sunk', label: 'Enclosure on a heat sink' },
  { value: 'free', label: 'Enclosure with no heat sink' },
] as const;
const properties = [
  ['conductivity', 'Thermal conductivity', 'W/m·K'],
  ['emissivity', 'Emissivity', ''],
  ['limit', 'Max. temperature', '°C'],
] as const;

const settings = computed(() => ({ ...DEFAULT_SURROUNDINGS, ...documents.file?.power }));
function choice<Key extends 'medium' | 'walls'>(key: Key): WritableComputedRef<NonNullable<PowerSource[Key]>> {
  return computed({
    get: () => settings.value[key] as NonNullable<PowerSource[Key]>,
    set: (value) => documents.edit((file) => withPower(file, { [key]: value })),
  });
}
const [medium, walls] = [choice('medium'), choice('walls')] as const;
const section = computed(() => line.lastResolved?.section);
const hasPlanes = computed(() => Boolean(section.value?.groundPlanes.length));
const fields = computed(() => {
  const isSunk = hasPlanes.value || (section.value?.enclosure && walls.value === 'sunk');
  return [
    { key: 'carried', label: 'Average power', unit: 'W', otherwise: 'at the limit' },
    { key: 'ambient', label: 'Ambient', unit: '°C' },
    ...(isSunk ? [{ key: 'sink', label: 'Heat sink', unit: '°C', otherwise: 'ambient' }] : []),
    ...(medium.value === 'air' ? [{ key: 'convection', label: 'Convection', unit: 'W/m²·K' }] : []),
  ] as { key: keyof PowerSource; label: string; unit: string; otherwise?: string }[];
});

/** A stackup writes its section anew at every change, so that has no values of its own to edit. */
const materials = computed(() => {
  const { file } = documents;
  if (!file?.section || file.stackup) return [];
  const { dielectrics = [], thermal } = file.section;
  const solids = dielectricGroups(file).filter(
    ([first]) => section.value?.dielectrics[first] && !isGas(section.value.dielectrics[first]),
  );
  return [
    { title: 'Metal', indices: undefined, field: 'section', values: { ...DEFAULT_METAL, ...thermal } },
    ...solids.map((indices) => ({
      title: capitalised(dielectrics[indices[0]].name ?? `dielectric ${indices[0] + 1}`),
      indices,
      field: `section.dielectrics[${indices[0]}]`,
      values: { ...DEFAULT_DIELECTRIC, ...dielectrics[indices[0]].thermal },
    })),
  ];
});

function errorAt(field: string): string | undefined {
  return store.fault?.field === field ? store.fault.reason : undefined;
}

function setThermal(field: string, key: keyof ThermalSource, text: string, indices?: number[]): void {
  store.type(`${field} ${key}`, text, (file, value) => withThermal(file, { [key]: value }, indices));
}
</script>

<template>
  <UiPanel title="Operating point">
    <template #actions><UiSegmented v-model="medium" label="Medium" :choices="media" /></template>
    <UiQuantityField
      label="Frequency"
      :source="documents.file?.frequency?.at ?? DEFAULT_FREQUENCY.at"
      unit="Hz"
      :error="errorAt('frequency.at')"
      data-testid="power-frequency"
      @change="store.type('frequency at', $event, (file, at) => withFrequency(file, { at }))"
    />
    <UiQuantityField
      v-for="{ key, label, unit, otherwise } in fields"
      :key="key"
      :label="label"
      :source="settings[key] ?? ''"
      :value="Number(settings[key]) || undefined"
      :placeholder="otherwise"
      :unit="unit"
      :error="errorAt(`power.${key}`)"
      :data-testid="`power-${key}`"
      @change="store.type(`power ${key}`, $event, (file, value) => withPower(file, { [key]: value }))"
    />
    <UiSelect v-if="section?.enclosure && !hasPlanes" v-model="walls" label="Enclosure" :choices="mountings" />
  </UiPanel>
  <UiPanel v-for="{ title, indices, field, values } in materials" :key="field" :title="title">
    <UiQuantityField
      v-for="[key, label, unit] in properties"
      :key="key"
      :label="label"
      :source="values[key]"
      :value="Number(values[key]) || undefined"
      :unit="unit"
      :error="errorAt(`${field}.thermal.${key}`)"
      @change="setThermal(field, key, $event, indices)"
    />
  </UiPanel>
</template>
