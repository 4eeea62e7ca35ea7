<script setup lang="ts">
import { cellsOf, verdictOf, type VerifiedCase } from '@core/doors/verification';
import { computed } from 'vue';

const props = defineProps<{ rows: readonly VerifiedCase[] }>();

const VERDICTS = {
  agrees: { text: 'Agrees', tone: 'good', meaning: 'Meets the printed figure' },
  differs: { text: 'Differs', tone: 'differs', meaning: 'Meets the reference, but not the printed figure' },
  passes: { text: 'Passes', tone: 'good', meaning: 'Meets the reference; there is no printed figure' },
  fails: { text: 'Fails', tone: 'bad', meaning: 'Misses the figure that it is checked against' },
};
const BASES = { printed: '', theory: 'theory', own: 'our own' };

const lines = computed(() =>
  props.rows.map((row, index) => ({
    ...cellsOf(row),
    basis: BASES[row.basis],
    verdict: VERDICTS[verdictOf(row)],
    // A note that a run of rows shares is shown once.
    note: row.note === props.rows[index - 1]?.note ? undefined : row.note,
  })),
);
const hasPrinted = computed(() => lines.value.some(({ printed }) => printed));
const hasReference = computed(() => lines.value.some(({ reference }) => reference));
</script>

<template>
  <table>
    <thead class="muted small">
      <tr>
        <th>Case</th>
        <th v-if="hasPrinted" class="number">Printed</th>
        <th v-if="hasReference" class="number">Reference</th>
        <th v-if="hasReference" class="basis">Basis</th>
        <th class="number">Computed</th>
        <th class="number narrow">Tolerance</th>
        <th class="number narrow">Verdict</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(line, index) in lines" :key="index" data-testid="case">
        <th scope="row">
          {{ line.name }}
          <p v-if="line.note" class="muted small">{{ line.note }}</p>
        </th>
        <td v-if="hasPrinted" class="number figure">{{ line.printed }}</td>
        <td v-if="hasReference" class="number figure">{{ line.reference }}</td>
        <td v-if="hasReference" class="basis muted small">{{ line.basis }}</td>
        <td class="number figure">{{ line.computed }}</td>
        <td class="number figure muted">{{ line.tolerance }}</td>
        <td class="number" :class="line.verdict.tone" :title="line.verdict.meaning">{{ line.verdict.text }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  table-layout: fixed;
  user-select: text;
}
tr {
  border-bottom: 1px solid var(--rule);
}
th,
td {
  padding: 4px 0;
  font-weight: 400;
  text-align: left;
  vertical-align: baseline;
}
thead th {
  position: sticky;
  top: 0;
  background: var(--canvas);
}
.number {
  width: 124px;
  text-align: right;
}
.narrow {
  width: 80px;
}
.basis {
  width: 58px;
  padding-left: 10px;
}
.differs {
  color: var(--warning);
}
.bad {
  font-weight: 600;
}
</style>
