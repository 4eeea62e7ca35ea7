<script setup lang="ts">
import { isBoard } from '@core/doors/board';
import { resolveLine, type DesignFile, type ResolvedParameter } from '@core/doors/design';
import { templates } from '@core/doors/line';
import {
  isFittedIn,
  lineField,
  lineLabel,
  modelOf,
  roleOf,
  withFitOf,
  withModel,
  withModelValue,
} from '@core/doors/measurement';
import { unitOf } from '@core/doors/quantities';
import { computed, ref, shallowRef, watchEffect } from 'vue';
import { attempt, reasonAt, type Fault } from '../../services/faults';
import { titleOf, useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { isBareNumber } from '../../ui/stepping';
import { sourceOf } from '../../ui/typed-source';
import UiPanel from '../../ui/UiPanel.vue';
import UiQuantityField from '../../ui/UiQuantityField.vue';
import UiSelect from '../../ui/UiSelect.vue';
import { useMeasurement } from './store';

const props = defineProps<{ fault?: Fault }>();
const documents = useDocuments();
const store = useMeasurement();
const model = computed(() => store.line && modelOf(store.line));

/** The last that could be resolved, so that the rows keep their labels while a value is bad. */
const resolved = shallowRef<readonly ResolvedParameter[]>([]);
watchEffect(() => {
  const line = model.value;
  resolved.value = (line && attempt(() => resolveLine(line)).value?.parameters) ?? resolved.value;
});

const candidates = computed(() =>
  [
    ...store.lines.map((line, k) => ({
      label: `As ${lineLabel(line, k)}`,
      file: k === store.index ? undefined : modelOf(line),
    })),
    ...documents.all
      .filter(({ history }) => !isBoard(history.present))
      .map((open) => ({ label: `Open: ${titleOf(open)}`, file: open.history.present })),
    ...templates.map(({ name, file }) => ({ label: name, file })),
  ].filter(({ file }) => file?.section?.conductors.some(({ ground }) => !ground)),
);
const choices = computed(() => [
  { value: -1, label: model.value ? (model.value.name ?? 'Untitled line') : 'Choose a line…' },
  ...candidates.value.map(({ label }, value) => ({ value, label })),
]);
const copies = ref(0);

function take(index: number): void {
  const chosen = candidates.value[index].file;
  try {
    if (chosen) documents.edit((file) => withModel(file, store.index, chosen));
  } catch (error) {
    useNotices().report('That line cannot be used', error);
  }
  copies.value++;
}

/** Nobody gives roughness in millimetres, so it is shown in µm, and a bare number is in µm too. */
function inMicrons(line: DesignFile, name: string): boolean {
  return roleOf(line, name) === 'roughness' && /^\s*[\d.,e-]+\s*[uµ]m\s*$/.test(String(line.parameters?.[name]));
}

const rows = computed(() => {
  const [line, file] = [model.value, store.file];
  if (!line || !file) return [];
  return Object.entries(line.parameters ?? {}).map(([name, source]) => {
    const { label = name, value, kind = 'number' } = resolved.value.find((found) => found.name === name) ?? {};
    const error = reasonAt(props.fault, `${lineField(store.index)}.model.parameters.${name}`);
    const shown = inMicrons(line, name)
      ? { source: String(source).replace(/\s*[uµ]m\s*$/, ''), unit: 'µm' }
      : { source, value, unit: unitOf(kind, line.unit ?? 'mm') };
    return { field: { symbol: name, label, error, ...shown }, isFitted: isFittedIn(file, line, name) };
  });
});

function setValue(name: string, text: string): void {
  const isHeight = model.value && roleOf(model.value, name) === 'roughness' && isBareNumber(text);
  const source = isHeight ? `${text.trim()} um` : sourceOf(text);
  documents.edit((file) => withModelValue(file, store.index, name, source), `model ${name}`);
}

function setFitted(name: string, { target }: Event): void {
  const line = model.value;
  if (line) documents.edit((file) => withFitOf(file, line, name, (target as HTMLInputElement).checked));
}
</script>

<template>
  <UiPanel title="Model">
    <template #actions>
      <UiSelect
        :key="copies"
        :model-value="-1"
        class="line"
        label="Line design"
        :choices="choices"
        @update:model-value="take"
      />
    </template>
    <div class="fields">
      <UiQuantityField
        v-for="{ field, isFitted } in rows"
        :key="field.symbol"
        v-bind="field"
        :data-testid="`model-${field.symbol}`"
        @change="setValue(field.symbol, $event)"
      >
        <label class="fit small">
          <input
            type="checkbox"
            :aria-label="`Fit ${field.symbol}`"
            :checked="isFitted"
            @change="setFitted(field.symbol, $event)"
          />
          Fit
        </label>
      </UiQuantityField>
    </div>
    <p v-if="model" class="muted small">
      Type the sizes of the board as it was made. A ticked value is only the fit’s first guess.
    </p>
  </UiPanel>
</template>

<style scoped>
.line {
  width: 190px;
}
.fit {
  display: flex;
  gap: 3px;
  align-items: center;
  margin-left: 4px;
}
</style>
