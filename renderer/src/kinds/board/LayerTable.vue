<script setup lang="ts">
import {
  MAX_LAYERS,
  scopeOf,
  withLayerMoved,
  withMasks,
  withNewLayer,
  withoutLayer,
  type Stackup,
} from '@core/doors/board';
import { unlessBadInput } from '@core/doors/design';
import { unitSymbols } from '@core/doors/quantities';
import { ArrowDown, ArrowUp, Plus, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { useDocuments } from '../../stores/documents';
import { shortNumber } from '../../ui/numbers';
import UiButton from '../../ui/UiButton.vue';
import UiPanel from '../../ui/UiPanel.vue';
import UnitChoice from '../line/UnitChoice.vue';
import { changeStackup } from './editing';
import { LAYER_COLUMNS } from './layer-columns';
import LayerRow from './LayerRow.vue';
import { useStackup } from './store';

const props = defineProps<{ stackup: Stackup }>();
const documents = useDocuments();
const store = useStackup();
const chosen = ref(1);
const selected = computed(() => Math.min(chosen.value, props.stackup.layers.length - 1));

const unit = computed(() => documents.file?.unit ?? 'mm');

const total = computed(() =>
  unlessBadInput(undefined, () => {
    const scope = documents.file && scopeOf(documents.file);
    return props.stackup.layers.reduce((sum, { thickness }) => sum + (scope?.measure(thickness, 'length', '') ?? 0), 0);
  }),
);
const isFull = computed(() => props.stackup.layers.length > MAX_LAYERS - 2);
const lacksMask = computed(() => [0, -1].some((end) => props.stackup.layers.at(end)?.kind !== 'mask'));

const actions = computed(() => [
  { label: 'Move layer up', icon: ArrowUp, by: -1, result: withLayerMoved(props.stackup, selected.value, -1) },
  { label: 'Move layer down', icon: ArrowDown, by: 1, result: withLayerMoved(props.stackup, selected.value, 1) },
  { label: 'Remove layer', icon: Trash2, by: 0, result: withoutLayer(props.stackup, selected.value) },
]);

function apply(result: Stackup | undefined, index: number): void {
  if (result) changeStackup(() => result);
  chosen.value = index;
}

function add(kind: 'copper' | 'core' | 'prepreg'): void {
  const { stackup, index } = withNewLayer(props.stackup, selected.value, kind);
  apply(stackup, index);
}
</script>

<template>
  <UiPanel
    :title="`Layers, top to bottom${total === undefined ? '' : `: ${shortNumber(total)} ${unitSymbols[unit]} total`}`"
  >
    <template #actions>
      <UnitChoice :disabled="Boolean(store.fault)" />
    </template>
    <div class="tools">
      <UiButton :icon="Plus" :disabled="isFull" @click="add('copper')">Copper</UiButton>
      <UiButton :icon="Plus" :disabled="isFull" @click="add('prepreg')">Prepreg</UiButton>
      <UiButton :icon="Plus" :disabled="isFull" @click="add('core')">Core</UiButton>
      <UiButton :icon="Plus" :disabled="isFull || !lacksMask" class="last" @click="changeStackup(withMasks)"
        >Mask</UiButton
      >
      <UiButton
        v-for="{ label, icon, by, result } in actions"
        :key="label"
        :icon="icon"
        :label="label"
        :disabled="!result"
        @click="apply(result, selected + by)"
      />
    </div>
    <div class="layers">
      <div class="head muted small" aria-hidden="true">
        <span /><span>Name</span><span>Type</span><span>Material</span>
        <span v-for="{ key, label, explanation } in LAYER_COLUMNS" :key="key" :title="explanation">{{ label }}</span>
        <span title="The side whose resin fills the space between an inner layer’s tracks.">Pressed</span>
      </div>
      <LayerRow
        v-for="(_, index) in stackup.layers"
        :key="index"
        :layers="stackup.layers"
        :index="index"
        :selected="index === selected"
        @focusin="chosen = index"
        @pointerdown="chosen = index"
      />
    </div>
    <p class="muted small">
      Lengths are in {{ unitSymbols[unit] }} unless typed as 1 oz or 8 mil. A dielectric’s thickness is between copper
      faces. Grey values follow from the others until they are typed over.
    </p>
  </UiPanel>
</template>

<style scoped>
.tools {
  display: flex;
  gap: 4px;
}
.last {
  margin-right: auto;
}
.layers {
  display: grid;
  gap: 1px;
  margin: 0 -6px;
  overflow-x: auto;
}
.head {
  line-height: 1.2;
}
.layers > * {
  display: grid;
  grid-template-columns: 14px minmax(70px, 1fr) 80px minmax(80px, 1.15fr) 68px 50px 58px 34px 54px 60px 60px 66px;
  gap: 2px 4px;
  align-items: center;
  padding: 1px 6px;
}
</style>
