<script setup lang="ts">
import type { DielectricSource, RoughnessSource } from '@core/doors/design';
import { roughnessOf, valuesNear } from '@core/doors/materials';
import { computed, ref } from 'vue';
import UiSelect from '../../ui/UiSelect.vue';
import { useMaterials } from '../line/materials/library';

/** Offers the user's own laminates and the library's. It shows `current` until one is chosen. */
const props = defineProps<{ current: string }>();
const emit = defineEmits<{
  choose: [name: string, values: Omit<DielectricSource, 'shape'>, roughness?: RoughnessSource];
}>();

/** Values are taken at the frequency nearest to this, in Hz. */
const USUAL_FREQUENCY = 1e9;
const library = useMaterials();
const choices = computed(() => [
  { value: '', label: props.current },
  ...[...new Set(library.laminates.map(({ name }) => name))].map((name) => ({ value: name, label: name })),
]);
const chosen = ref('');

function choose(name: string): void {
  const laminate = library.laminates.find((candidate) => candidate.name === name);
  if (laminate) {
    const { er, erInPlane, tanD, at } = valuesNear(laminate, USUAL_FREQUENCY);
    emit(
      'choose',
      name,
      { er, erInPlane, tanD, at: at < 1e9 ? `${at / 1e6} MHz` : `${at / 1e9} GHz` },
      roughnessOf(laminate),
    );
  }
  chosen.value = name;
}
</script>

<template>
  <UiSelect
    :model-value="chosen === current ? chosen : ''"
    label="Material"
    :choices="choices"
    @update:model-value="choose"
  />
</template>
