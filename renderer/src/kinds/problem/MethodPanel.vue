<script setup lang="ts">
import type { DesignFile } from '@core/doors/design';
import type { OptionSpec } from '@core/doors/problem';
import { computed, ref } from 'vue';
import { useDocuments } from '../../stores/documents';
import UiButton from '../../ui/UiButton.vue';
import UiCell from '../../ui/UiCell.vue';
import UiPanel from '../../ui/UiPanel.vue';
import UiRow from '../../ui/UiRow.vue';
import UiSelect from '../../ui/UiSelect.vue';
import { setValue, typeValue, withValue } from './editing';
import { useLab } from './store';

const FIRST_OPTIONS = 3;
const GRID = ['problem', 'grid'];
const documents = useDocuments();
const lab = useLab();
const unfit = computed(() => lab.known.methods?.filter(({ refusal }) => refusal !== undefined) ?? []);
const reasons = computed(() =>
  [...new Set(unfit.value.map(({ refusal }) => refusal))].map((reason) => ({
    reason,
    names: unfit.value.flatMap(({ name, refusal }) => (refusal === reason ? name : [])).join(', '),
  })),
);

const chosen = computed({
  get: () => lab.source?.method ?? 'auto',
  // Options belong to their method.
  set: (name) =>
    setValue(
      ['problem'],
      withValue(withValue(lab.source, ['options'], undefined), ['method'], name === 'auto' ? undefined : name),
    ),
});
const choices = computed(() => {
  const { methods = [], automatic } = lab.known;
  const titleOf = (name: string): string => methods.find((method) => method.name === name)?.title ?? name;
  const usable = [
    { value: 'auto', label: automatic ? `Automatic: ${titleOf(automatic)}` : 'Automatic' },
    ...methods.filter(({ refusal }) => !refusal).map(({ name, title }) => ({ value: name, label: title })),
  ];
  return usable.some(({ value }) => value === chosen.value)
    ? usable
    : [...usable, { value: chosen.value, label: titleOf(chosen.value) }];
});

/** A design holds only a whole number as its grid, so other text waits in the field. */
const badGrid = ref<string | number>();
const gridFault = computed(() =>
  badGrid.value === undefined ? lab.faultAt(GRID)?.reason : 'Type a whole number of cells, 1 or more.',
);

function typeGrid(typed: string | number | undefined): void {
  const isGood = typed === undefined || (Number.isSafeInteger(typed) && Number(typed) > 0);
  badGrid.value = isGood ? undefined : typed;
  if (isGood) typeValue(GRID, typed);
}

function stepGrid(event: KeyboardEvent, factor: number): void {
  event.stopPropagation();
  typeGrid(Math.ceil((lab.source?.grid ?? lab.known.grid ?? 1) * factor));
}

const showsAll = ref(false);
/** A linear problem has no use for a nonlinear iteration. */
const offered = computed(() =>
  (lab.method?.options ?? []).filter(
    ({ name }) => name !== 'nonlinear' || !lab.known.isLinear || lab.source?.options?.[name] !== undefined,
  ),
);
/** Of a long list, the first few and those that the design sets. */
const options = computed(() => {
  const all = offered.value;
  const isShort = showsAll.value || all.length <= FIRST_OPTIONS + 1;
  return all.filter(({ name }, k) => isShort || k < FIRST_OPTIONS || lab.source?.options?.[name] !== undefined);
});
const hidden = computed(() => offered.value.length - options.value.length);
const pathOf = ({ name }: OptionSpec): string[] => ['problem', 'options', name];

/** It also names the method, or another automatic choice would be left with an option that it does not have. */
function setOption(option: OptionSpec, value: string | number | undefined): void {
  const problem = withValue({ ...lab.source, method: lab.method?.name }, ['options', option.name], value);
  documents.edit(
    (file) => withValue(file, ['problem'], problem) as DesignFile,
    'choices' in option ? undefined : option.name,
  );
}
</script>

<template>
  <UiPanel title="Method">
    <UiSelect v-model="chosen" label="Method" :choices="choices" />
    <p v-if="lab.method?.refusal" class="bad small" role="alert">
      {{ lab.method.title }} cannot take this problem: {{ lab.method.refusal }}.
    </p>
    <p v-else-if="lab.method" class="muted small">{{ lab.method.citation }}</p>
    <UiRow
      label="Cells a side"
      :width="104"
      @keydown.up.capture.prevent="stepGrid($event, 2)"
      @keydown.down.capture.prevent="stepGrid($event, 0.5)"
    >
      <UiCell
        label="Cells a side"
        :placeholder="String(lab.known.grid ?? '')"
        :source="badGrid ?? lab.source?.grid"
        :invalid="Boolean(gridFault)"
        @change="typeGrid"
        @blur="badGrid = undefined"
        @keydown.enter="badGrid = undefined"
      />
    </UiRow>
    <p v-if="gridFault" class="bad small" role="alert">{{ gridFault }}</p>
    <template v-for="option in options" :key="`${lab.method?.name} ${option.name}`">
      <UiRow :label="option.label" :width="104" :class="{ small: option.label.length > 22 }">
        <UiSelect
          v-if="'choices' in option"
          :model-value="String(lab.source?.options?.[option.name] ?? option.choices[0])"
          :label="option.label"
          :choices="option.choices.map((value) => ({ value, label: value }))"
          @update:model-value="setOption(option, $event)"
        />
        <UiCell
          v-else
          :label="option.label"
          :title="`From ${option.min} to ${option.max}`"
          :placeholder="String(option.default ?? 'automatic')"
          :source="lab.source?.options?.[option.name]"
          :invalid="Boolean(lab.faultAt(pathOf(option)))"
          @focus="showsAll ||= hidden > 0 && offered.indexOf(option) >= FIRST_OPTIONS"
          @change="setOption(option, $event)"
        />
      </UiRow>
      <p v-if="lab.faultAt(pathOf(option))" class="bad small" role="alert">
        {{ lab.faultAt(pathOf(option))?.reason }}
      </p>
    </template>
    <UiButton
      v-if="hidden > 0 || showsAll"
      variant="quiet"
      class="more small"
      :aria-expanded="showsAll"
      @click="showsAll = !showsAll"
    >
      {{ showsAll ? 'Fewer options' : `${hidden} more options` }}
    </UiButton>
    <details v-if="unfit.length > 0" class="small" data-testid="unfit">
      <summary class="muted">{{ unfit.length }} of {{ lab.known.methods?.length }} methods cannot take it</summary>
      <p v-for="{ names, reason } in reasons" :key="reason"><b v-text="`${names}:`" /> {{ reason }}.</p>
    </details>
  </UiPanel>
</template>

<style scoped>
.more {
  justify-self: start;
  height: 18px;
  padding: 0;
  color: var(--accent);
}
details p {
  margin-top: 4px;
}
label > * {
  font-size: var(--text-body);
}
b {
  font-weight: 600;
}
</style>
