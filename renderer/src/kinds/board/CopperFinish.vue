<script setup lang="ts">
import { copperIndices, copperOf, labelOf, scopeOf, type Stackup } from '@core/doors/board';
import { isSameValue, patched } from '@core/doors/design';
import type { MetalChange } from '@core/doors/materials';
import { computed, ref } from 'vue';
import { useDocuments } from '../../stores/documents';
import UiPanel from '../../ui/UiPanel.vue';
import UiSelect from '../../ui/UiSelect.vue';
import MetalChoice from '../line/materials/MetalChoice.vue';
import { changeStackup } from './editing';

const props = defineProps<{ stackup: Stackup }>();
const documents = useDocuments();

const ALL = '';

const coppers = computed(() => {
  const { file } = documents;
  if (!file) return [];
  const scope = scopeOf(file);
  return copperIndices(props.stackup.layers).map((index) => {
    const { name } = props.stackup.layers[index];
    return { name, label: labelOf(props.stackup.layers[index]), metal: copperOf(file, index, scope) };
  });
});
const isAlike = computed(() => coppers.value.every(({ metal }) => isSameValue(metal, coppers.value[0].metal)));

const chosen = ref(isAlike.value ? ALL : coppers.value[0].name);
const choices = computed(() => [
  { value: ALL, label: isAlike.value ? 'All copper layers' : 'All layers (they differ)' },
  ...coppers.value.map(({ name, label }) => ({ value: name, label })),
]);
const own = computed(() => coppers.value.find(({ name }) => name === chosen.value));
const shown = computed(() => (own.value ?? coppers.value.at(0))?.metal);

function change(metalChange: MetalChange, gesture?: string): void {
  // A layer has no thermal values of its own.
  const metal = { ...metalChange, thermal: undefined };
  const only = own.value?.name;
  changeStackup(
    (stackup) => ({
      ...stackup,
      layers: stackup.layers.map((layer) =>
        layer.kind === 'copper' && (only ?? layer.name) === layer.name ? patched(layer, metal) : layer,
      ),
    }),
    gesture && `${chosen.value} ${gesture}`,
  );
}
</script>

<template>
  <UiPanel title="Metal and roughness">
    <div class="fields" role="group" aria-label="Metal and roughness">
      <UiSelect
        :model-value="own?.name ?? ALL"
        label="Copper layer"
        :choices="choices"
        @update:model-value="chosen = $event"
      />
      <MetalChoice :key="chosen" :metal="shown ?? {}" @change="change" />
    </div>
    <p class="muted small">
      These set the loss of a line on the board. Only a finish on bare tracks moves the impedance table, by its
      thickness.
    </p>
  </UiPanel>
</template>

<style scoped>
.fields {
  display: grid;
  --field-width: 190px;
  grid-template-columns: repeat(2, minmax(0, var(--field-width)));
  gap: 6px 8px;
  align-items: center;
}
</style>
