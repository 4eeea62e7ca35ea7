<script setup lang="ts">
import type { PairMode } from '@core/doors/measurement';
import { computed } from 'vue';
import { sourceOf } from '../../ui/typed-source';
import UiChoiceRow from '../../ui/UiChoiceRow.vue';
import UiPanel from '../../ui/UiPanel.vue';
import UiQuantityField from '../../ui/UiQuantityField.vue';
import { useMeasurement } from './store';

/** With `bandOnly`, it leaves out what bears on the extraction alone. */
defineProps<{ bandOnly?: boolean }>();
const store = useMeasurement();

const MODES: { value: PairMode; label: string }[] = [
  { value: 'differential', label: 'Differential' },
  { value: 'common', label: 'Common' },
];
const ENDS = [
  { key: 'from', label: 'From', blank: 'lowest' },
  { key: 'to', label: 'To', blank: 'highest' },
] as const;
const isPair = computed(() => store.line?.networks?.some(({ references }) => references.length === 4));

function set(key: 'from' | 'to' | 'epsEff', text: string): void {
  store.change({ [key]: text.trim() === '' ? undefined : sourceOf(text) }, key);
}
</script>

<template>
  <UiPanel title="Band">
    <div class="fields">
      <UiQuantityField
        v-for="{ key, label, blank } in ENDS"
        :key="key"
        :label="label"
        :source="store.line?.[key] ?? ''"
        unit="Hz"
        :placeholder="blank"
        :error="store.errorAt(key)"
        :data-testid="`band-${key}`"
        @change="set(key, $event)"
      />
      <UiQuantityField
        v-if="!bandOnly && !store.line?.table"
        label="Approximate εeff"
        note="To count turns of phase"
        :source="store.line?.epsEff ?? ''"
        unit=""
        placeholder="automatic"
        :error="store.errorAt('epsEff')"
        @change="set('epsEff', $event)"
      />
      <UiChoiceRow
        v-if="!bandOnly && isPair"
        label="Wave"
        :choices="MODES"
        :model-value="store.line?.mode ?? 'differential'"
        @update:model-value="store.change({ mode: $event })"
      />
    </div>
  </UiPanel>
</template>
