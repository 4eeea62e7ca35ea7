<script setup lang="ts">
import { computed } from 'vue';
import { sentence } from '../../services/faults';
import { shortNumber } from '../../ui/numbers';
import type { Reading } from '../../ui/types';
import UiButton from '../../ui/UiButton.vue';
import UiNotice from '../../ui/UiNotice.vue';
import UiPanel from '../../ui/UiPanel.vue';
import UiReadings from '../../ui/UiReadings.vue';
import UiStatus from '../../ui/UiStatus.vue';
import UiTable from '../../ui/UiTable.vue';
import DesignDoubts from '../DesignDoubts.vue';
import { usePicture } from './picture/store';
import { useLab } from './store';

const lab = useLab();
const picture = usePicture();
const summary = computed(() => (lab.state === 'failed' ? undefined : lab.solved?.summary));

/** The extremes of the unknown on show, and their places. */
const extremes = computed((): Reading[] => {
  const found = lab.solved?.extremes.find(({ name }) => name === picture.name);
  if (!found || !lab.solved) return [];
  const { summary, lattice } = lab.solved;
  const size = Math.max(Math.abs(found.least.value), Math.abs(found.most.value));
  const digits = digitsOf(size, summary.errorEstimate ?? 0);
  const placeOf = (at: readonly number[]): string[] =>
    lattice.axes.map((axis, k) => {
      const step = 10 ** Math.floor(Math.log10(axis[axis.length - 1] - axis[0]) - 3);
      return `${'xyz'[k]} = ${shortNumber(Math.round(at[k] / step) * step, 4)}`;
    });
  return Object.entries({ Maximum: found.most, Minimum: found.least }).map(([word, { value, at }]) => ({
    label: `${word} of ${found.name}`,
    text: shortNumber(value, digits),
    unit: '',
    interval: at && `at ${placeOf(at).join(', ')}`,
  }));
});

/** One digit beyond those that the error leaves. */
function digitsOf(value: number, error: number): number {
  return Math.max(2, Math.min(6, Math.floor(Math.log10(Math.abs(value / error))) + 2)) || 6;
}

const readings = computed((): Reading[] => {
  if (!summary.value) return [];
  const { errorEstimate, maxError, unknowns, iterations, order, ms, estimateMs = 0, eigenvalues } = summary.value;
  const all: [string, string | false, string?][] = [
    [
      eigenvalues ? 'Estimated error of mode 1' : 'Estimated error at the nodes',
      errorEstimate !== undefined && errorEstimate.toExponential(1),
    ],
    ['Largest error at the nodes', maxError !== undefined && maxError.toExponential(1)],
    ['Unknowns', unknowns.toLocaleString('en')],
    ['Iterations', iterations > 0 && String(iterations)],
    ['Order, if smooth', String(order)],
    ['Time', Math.ceil(ms).toLocaleString('en'), 'ms'],
    ['Time for the estimate', Math.ceil(estimateMs).toLocaleString('en'), 'ms'],
  ];
  return all.flatMap(([label, text, unit = '']) => (text ? [{ label, text, unit }] : []));
});
const modes = computed(() =>
  summary.value?.eigenvalues?.map((value, k) => {
    const error = summary.value?.eigenvalueErrors?.[k] ?? 0;
    const digits = digitsOf(value, error);
    const root = value < 0 ? '' : shortNumber(Math.sqrt(value), digits);
    return [
      String(k + 1),
      shortNumber(value, digits),
      root,
      error < 0.01 ? error.toExponential(0) : shortNumber(error, 2),
    ];
  }),
);
/** The field by the last part of its path, which is how the editor labels it. */
const place = computed(() => lab.fault?.field.replace(/^problem\.?/, ''));
</script>

<template>
  <UiPanel title="Solution">
    <template #actions>
      <UiButton v-if="lab.state === 'solving'" class="action" @click="lab.cancel">Cancel</UiButton>
      <UiButton v-else-if="lab.state === 'cancelled'" class="action" @click="lab.solve()">Solve</UiButton>
      <UiStatus :state="lab.state" role="status" />
    </template>
    <progress v-if="lab.state === 'solving' && lab.progress" :value="lab.progress" aria-label="Solve" />
    <UiNotice v-if="lab.state === 'invalid' && lab.fault" kind="error">
      {{ place ? `${place}: ${lab.fault.reason}` : sentence(lab.fault.reason) }}
    </UiNotice>
    <DesignDoubts />
    <div v-if="summary" class="numbers" :class="{ dimmed: lab.state !== 'current' }">
      <UiNotice v-for="text in summary.warnings" :key="text" kind="warning">{{ text }}</UiNotice>
      <UiTable v-if="modes" label="Eigenvalues" :columns="['Mode', 'λ', '√λ', 'Error in λ']" :rows="modes" />
      <UiReadings :readings="[...extremes, ...readings]" />
      <p v-if="summary.notes.length > 0" class="muted small">{{ summary.notes.join(' ') }}</p>
    </div>
  </UiPanel>
</template>

<style scoped>
.numbers {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}
.numbers :deep(dd span) {
  width: 16px;
}
.numbers :deep(.readings:has(span) .interval) {
  padding-right: 22px;
}
.action {
  height: 20px;
  margin-left: auto;
}
</style>
