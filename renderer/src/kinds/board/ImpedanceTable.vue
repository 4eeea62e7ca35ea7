<script setup lang="ts">
import { impedanceRowText, lossNotes, rowDesign, type ImpedanceRow } from '@core/doors/board';
import { quantityOf, systemOf, unitSymbols } from '@core/doors/quantities';
import { ArrowRight, Download } from '@lucide/vue';
import { computed } from 'vue';
import { useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import UiButton from '../../ui/UiButton.vue';
import UiNotice from '../../ui/UiNotice.vue';
import UiPanel from '../../ui/UiPanel.vue';
import DesignDoubts from '../DesignDoubts.vue';
import { useFollowing } from './following';
import { useStackup } from './store';

const documents = useDocuments();
const store = useStackup();
const system = computed(() => systemOf(documents.file?.unit));
const unit = computed(() => unitSymbols[documents.file?.unit ?? 'mm']);
const problem = computed(() => store.blocker);
const state = computed(() => (problem.value ? 'invalid' : store.table ? 'current' : 'solving'));

const rows = computed(() =>
  store.rows.map((row, index) => {
    const text = impedanceRowText(row, system.value);
    const previous = index > 0 ? impedanceRowText(store.rows[index - 1], system.value) : undefined;
    return { row, text, startsLayer: previous?.layer !== text.layer || previous.planes !== text.planes };
  }),
);

function open(row: ImpedanceRow): void {
  if (!documents.file || !(row.found ?? row.nearest)) return;
  useFollowing().open(rowDesign(documents.file, row));
}

const notes = computed(() => (store.table ? lossNotes(store.table) : []));

const offGrid = computed(() =>
  rows.value
    .filter(({ row, text }) => row.found && text.note)
    .map(({ text }) => `${text.layer}, ${text.target} Ω. ${text.note}`),
);

function save(write: () => Promise<void>): void {
  write().catch((error) => useNotices().report('Nothing was saved', error));
}
</script>

<template>
  <UiPanel title="Impedance table" data-testid="impedance-table" :data-state="state" :aria-busy="state === 'solving'">
    <template #actions>
      <UiButton
        class="first-action"
        :icon="Download"
        :disabled="!store.table?.rows.length"
        @click="save(store.exportTable)"
        >Save as CSV</UiButton
      >
      <UiButton :icon="Download" :disabled="!store.table?.rows.length" @click="save(() => store.exportFabSheet('pdf'))"
        >Fab sheet</UiButton
      >
    </template>
    <DesignDoubts :except="store.doubts.map(({ text }) => text)" />
    <UiNotice v-if="problem" kind="warning">
      {{
        /^stackup\.(layers\[|targets\[|grid|finest)/.test(problem)
          ? 'The table waits until the marked value is mended.'
          : problem
      }}
    </UiNotice>
    <p v-else-if="rows.length === 0" class="muted">Add a target to see the width that meets it on each layer.</p>
    <template v-else>
      <div class="frame">
        <table>
          <thead class="muted small">
            <tr>
              <th class="words">Layout</th>
              <th>Target<br />Ω</th>
              <th>Width<br />{{ unit }}</th>
              <th>Top width<br />{{ unit }}</th>
              <th>Gap<br />{{ unit }}</th>
              <th>Z<br />Ω</th>
              <th class="roomy">Bracket<br />Ω</th>
              <th class="roomy">Delay<br />{{ quantityOf('delay', system).unit }}</th>
              <th>Loss<br />{{ quantityOf('loss', system).unit }}</th>
              <th><span class="visually-hidden">Open</span></th>
            </tr>
          </thead>
          <tbody>
            <template v-for="({ row, text, startsLayer }, index) in rows" :key="index">
              <tr v-if="startsLayer" class="layer">
                <th colspan="10" class="words">
                  {{ text.layer }}
                  <span class="muted">{{
                    text.planes === 'none' ? 'with no plane' : `referred to ${text.planes}`
                  }}</span>
                </th>
              </tr>
              <tr :class="{ opens: row.found ?? row.nearest }" data-testid="impedance-row" @click="open(row)">
                <td class="words">{{ text.layout }}</td>
                <td class="figure">
                  {{ text.target }} <span class="muted small" data-testid="tolerance">{{ text.tolerance }}</span>
                </td>
                <template v-if="row.found">
                  <td class="figure size" data-testid="width">{{ text.width }}</td>
                  <td class="figure" data-testid="top-width">{{ text.topWidth }}</td>
                  <td class="figure size">{{ text.gap }}</td>
                  <td
                    class="figure"
                    :class="{ unmet: text.note }"
                    :title="text.note || text.bracket"
                    data-testid="impedance"
                  >
                    {{ text.impedance }}
                  </td>
                  <td class="figure muted small roomy">{{ text.bracket }}</td>
                  <td class="figure roomy">{{ text.delay }}</td>
                  <td class="figure" data-testid="loss">{{ text.loss }}</td>
                </template>
                <template v-else
                  ><td colspan="4" class="note small" :class="text.note ? 'unmet' : 'muted'">
                    {{ text.note || 'Solving…' }}
                  </td>
                  <td class="roomy" colspan="2" />
                  <td
                /></template>
                <td class="action">
                  <UiButton
                    v-if="row.found ?? row.nearest"
                    variant="quiet"
                    :icon="ArrowRight"
                    :label="`Open ${text.layer} ${text.layout.toLowerCase()} ${text.target} Ω as a line`"
                  />
                </td>
              </tr>
            </template>
          </tbody>
        </table>
      </div>
      <p class="muted small">
        Click a row to open it as a line. Impedances are static, and widths and gaps are at the track’s foot.
        {{ notes[0] }}
      </p>
      <UiNotice v-for="text in [...offGrid, ...notes.slice(1)]" :key="text" kind="warning" class="small">{{
        text
      }}</UiNotice>
    </template>
  </UiPanel>
</template>

<style scoped>
.frame {
  container-type: inline-size;
}
.first-action {
  margin-left: auto;
}
@container (width < 620px) {
  .roomy {
    display: none;
  }
}
thead th {
  vertical-align: top;
  line-height: 1.25;
}
th,
td {
  padding: 0 0 0 8px;
  font-weight: 400;
  text-align: right;
  white-space: nowrap;
}
td {
  height: 27px;
}
.words {
  text-align: left;
}
.layer th {
  padding: 8px 0 2px;
  border-bottom: 1px solid var(--rule);
  font-weight: 600;
  white-space: normal;
}
.layer span {
  font-weight: 400;
}
.size {
  font-weight: 600;
}
.note {
  padding-left: 20px;
  text-align: left;
  white-space: normal;
}
.unmet {
  color: var(--warning);
}
.action {
  width: 30px;
  padding: 0;
  line-height: 0;
}
.opens {
  cursor: pointer;
}
.opens:hover {
  background: var(--hover);
}
</style>
