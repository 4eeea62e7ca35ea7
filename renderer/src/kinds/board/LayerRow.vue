<script setup lang="ts">
import {
  ASSUMED_KEYS,
  etchbackOf,
  isOuter,
  labelOf,
  NO_PLANE,
  noteSubject,
  pressedSide,
  scopeOf,
  withFoilBeside,
  withLayer,
  type Side,
  type StackupLayer,
} from '@core/doors/board';
import { unlessBadInput, type RoughnessSource, type Source } from '@core/doors/design';
import { builtInMaterials } from '@core/doors/materials';
import { computed, ref } from 'vue';
import { useDocuments } from '../../stores/documents';
import { shortNumber } from '../../ui/numbers';
import type { Choice } from '../../ui/types';
import UiCell from '../../ui/UiCell.vue';
import UiSelect from '../../ui/UiSelect.vue';
import { changeStackup } from './editing';
import LaminateChoice from './LaminateChoice.vue';
import { LAYER_COLUMNS, type LayerValue } from './layer-columns';
import { useStackup } from './store';

const props = defineProps<{ layers: readonly StackupLayer[]; index: number; selected: boolean }>();
const documents = useDocuments();
const store = useStackup();
const layer = computed(() => props.layers[props.index]);
const isCopper = computed(() => layer.value.kind === 'copper');
/** Its name is then the one that the board's file knows it by, and stays. */
const hasAlias = computed(() => labelOf(layer.value) !== layer.value.name);
const refusal = ref<string>();

function set(patch: Partial<StackupLayer>, gesture?: string): void {
  changeStackup((stackup) => withLayer(stackup, props.index, patch), gesture && `${props.index} ${gesture}`);
}

function setLaminate(material: string, values: Partial<StackupLayer>, roughness?: RoughnessSource): void {
  changeStackup((stackup) => {
    const changed = withLayer(stackup, props.index, { material, ...values });
    return roughness ? withFoilBeside(changed, props.index, roughness) : changed;
  });
}

const choices = (...labels: string[]): Choice<string>[] =>
  labels.map((label) => ({ value: label.toLowerCase(), label }));
const types = computed(() =>
  isCopper.value
    ? choices('Signal', 'Plane')
    : layer.value.kind === 'mask'
      ? choices('Mask')
      : choices('Core', 'Prepreg'),
);
const type = computed({
  get: () => (isCopper.value ? (layer.value.plane ? 'plane' : 'signal') : layer.value.kind),
  set: (next) =>
    set(isCopper.value ? { plane: next === 'plane' || undefined } : { kind: next as StackupLayer['kind'] }),
});

const sides: Choice<Side>[] = [
  { value: 'above', label: 'Up' },
  { value: 'below', label: 'Down' },
];
const side = computed({
  get: () => pressedSide(props.layers, props.index),
  set: (pressedInto) => set({ pressedInto }),
});

/** A library's name would no longer be true of values typed over its own. */
function setValue(key: LayerValue, source: Source | undefined): void {
  const isConstant = key === 'er' || key === 'tanD';
  const isStale = isConstant && builtInMaterials.laminates.some(({ name }) => name === layer.value.material);
  const isRequired = isConstant || key === 'thickness';
  const walls = key === 'etch' || key === 'etchback' ? { etch: undefined, etchback: undefined } : {};
  set({ ...walls, [key]: source ?? (isRequired ? '' : undefined), ...(isStale && { material: undefined }) }, key);
}

const isAssumed = (key: string): boolean =>
  ASSUMED_KEYS.some(
    (own) => own === key && store.stackup?.assumed?.some((note) => note.startsWith(noteSubject(layer.value.name, own))),
  );

/** Tracks and targets find copper by its name, so a name counts only once it is whole, and must be its own. */
function rename({ target }: Event): void {
  const input = target as HTMLInputElement;
  const name = input.value.trim();
  const isTaken =
    name === NO_PLANE ||
    props.layers.some((other, index) => index !== props.index && [other.name, other.alias].includes(name));
  refusal.value = name && isTaken ? `The name “${name}” is taken.` : undefined;
  if (name && !isTaken) set(hasAlias.value ? { alias: name } : { name });
  else input.value = labelOf(layer.value);
}

const faultKey = computed(() => store.fault?.field.split(`stackup.layers[${props.index}].`).at(1));
const message = computed(() =>
  faultKey.value
    ? `${LAYER_COLUMNS.find(({ key }) => key === faultKey.value)?.label ?? faultKey.value}: ${store.fault?.reason}`
    : refusal.value,
);

/** What an empty cell comes to. */
const implied = computed(() =>
  unlessBadInput<Partial<Record<LayerValue, string>>>({}, () => {
    if (!documents.file) return {};
    const scope = scopeOf(documents.file);
    const thickness = scope.measure(layer.value.thickness, 'length', '');
    if (!isCopper.value) return { overCopper: shortNumber(thickness, 4), betweenTracks: shortNumber(thickness, 4) };
    const etchback = etchbackOf(layer.value, scope);
    const angle = 90 - (Math.atan2(etchback, 2 * thickness) * 180) / Math.PI;
    return { etch: shortNumber(angle, 2), etchback: shortNumber(etchback, 3) };
  }),
);

/** An etchback takes the place of an angle that is still in the file. */
const sourceOf = (key: LayerValue): Source | undefined =>
  key === 'etch' && layer.value.etchback !== undefined ? undefined : layer.value[key];
</script>

<template>
  <div class="row" :class="{ selected }" role="group" :aria-label="layer.name" @focusout="refusal = undefined">
    <i :class="type" />
    <input
      :value="labelOf(layer)"
      :title="hasAlias ? `${layer.alias} is ${layer.name} in the board’s file` : layer.name"
      class="name"
      aria-label="Name"
      spellcheck="false"
      @change="rename"
    />
    <UiSelect v-model="type" label="Type" :choices="types" :disabled="types.length < 2" />
    <LaminateChoice v-if="!isCopper" :current="layer.material ?? 'As typed'" @choose="setLaminate" />
    <span v-else class="muted note">{{ layer.material || 'Copper' }}</span>
    <template v-for="{ key, label, kinds } in LAYER_COLUMNS" :key="key">
      <UiCell
        v-if="kinds.includes(layer.kind)"
        :label="label"
        :source="sourceOf(key)"
        :class="{ assumed: isAssumed(key) }"
        :placeholder="implied[key]"
        :invalid="faultKey === key"
        @change="setValue(key, $event)"
      />
      <span v-else />
    </template>
    <UiSelect
      v-if="isCopper && !isOuter(layers, index)"
      v-model="side"
      label="Side into which the copper is pressed"
      :choices="sides"
    />
    <p v-if="message" class="bad small" role="alert">{{ message }}</p>
  </div>
</template>

<style scoped>
.row {
  border-radius: var(--radius);
}
.selected {
  background: var(--accent-soft);
}
.name {
  min-width: 0;
  height: var(--control-height);
  padding: 0 4px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  font-weight: 500;
  text-overflow: ellipsis;
}
.name:hover {
  background: var(--hover);
}
.row .cell {
  padding: 0 4px;
  font-size: 12px;
}
.row .assumed {
  border-color: var(--warning);
  background: var(--warning-soft);
}
.note {
  padding-left: 8px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
i {
  height: 22px;
  border: 1px solid var(--dielectric-edge);
  border-radius: 2px;
  background: color-mix(in srgb, var(--dielectric) 50%, transparent);
}
.prepreg {
  background: color-mix(in srgb, var(--dielectric) 18%, transparent);
}
.mask {
  height: 6px;
  background: var(--dielectric);
}
.signal {
  height: 9px;
  border-color: var(--signal-edge);
  background: var(--signal);
}
.plane {
  height: 9px;
  border-color: var(--ground-edge);
  background: var(--ground);
}
p {
  grid-column: 2 / -1;
}
</style>
