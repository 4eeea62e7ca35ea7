<script setup lang="ts">
import { Download, PinOff } from '@lucide/vue';
import { computed, ref } from 'vue';
import { useDocuments } from '../../stores/documents';
import { useNavigation } from '../../stores/navigation';
import { useNotices } from '../../stores/notices';
import UiButton from '../../ui/UiButton.vue';
import UiQuantityField from '../../ui/UiQuantityField.vue';
import ComparedDrawing from './ComparedDrawing.vue';
import { useComparedLoss } from './loss';
import { useComparison, type Column } from './store';

const documents = useDocuments();
const store = useComparison();
const loss = useComparedLoss();
const onlyDifferences = ref(false);

const lines = computed(() => store.columns.flatMap(({ solution }) => solution.line ?? []));
const groups = computed(() =>
  [
    { title: 'Static results', rows: store.results },
    { title: loss.title, rows: loss.rows, notes: loss.notes },
    { title: 'Parameters', rows: store.parameters },
  ].map(({ title, rows, notes }) => ({
    title,
    notes,
    rows: rows.filter(({ cells }) => !onlyDifferences.value || cells.some((cell) => !cell || cell.differs)),
  })),
);

function toggle(key: string): void {
  store.hidden = store.hidden.includes(key) ? store.hidden.filter((other) => other !== key) : [...store.hidden, key];
}

function open({ id, pin }: Column): void {
  if (pin) documents.add(pin.file);
  else if (id !== undefined) useNavigation().showTab(id);
}

const save = (): Promise<void> => loss.exportTable().catch((error) => useNotices().report('Nothing was saved', error));
</script>

<template>
  <main class="compare">
    <header>
      <div class="designs" role="group" aria-label="Designs to compare">
        <label v-for="{ key, title } in store.candidates" :key="key">
          <input type="checkbox" :checked="!store.hidden.includes(key)" @change="toggle(key)" /><span>{{ title }}</span>
        </label>
      </div>
      <div class="frequency">
        <UiQuantityField
          label="Loss at"
          :source="loss.source"
          unit="Hz"
          :error="loss.error"
          data-testid="compare-frequency"
          @change="loss.typed = $event"
        />
      </div>
      <label><input v-model="onlyDifferences" type="checkbox" />Only differences</label>
      <UiButton :icon="Download" :disabled="store.columns.length === 0" @click="save">Save as CSV</UiButton>
    </header>
    <div class="sheet" tabindex="0" role="group" aria-label="Comparison">
      <p v-if="store.columns.length < 2" class="advice muted">
        Pin a line’s result, or open another line, to see them side by side.
      </p>
      <table v-if="store.columns.length > 0" data-testid="comparison">
        <thead>
          <tr>
            <td class="label" />
            <th v-for="{ key, title } in store.columns" :key="key" scope="col" class="title" :title="title">
              {{ title }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <td class="label" />
            <td v-for="(column, index) in store.columns" :key="column.key">
              <ComparedDrawing
                v-if="column.solution.line"
                class="drawing"
                :name="column.title.replace(':', '')"
                :line="column.solution.line"
                :neighbours="lines"
              />
              <p v-if="column.solution.problem" class="bad small" role="alert">{{ column.solution.problem }}</p>
              <div class="actions">
                <label
                  ><input
                    type="radio"
                    name="baseline"
                    :checked="index === store.baseline"
                    @change="store.chosenBaseline = column.key"
                  />Baseline</label
                >
                <UiButton variant="quiet" @click="open(column)">Open</UiButton>
                <UiButton
                  v-if="column.pin"
                  variant="quiet"
                  :icon="PinOff"
                  :label="`Unpin ${column.title}`"
                  @click="store.unpin(column.pin)"
                />
              </div>
            </td>
          </tr>
          <template v-for="{ title, rows, notes } in groups" :key="title">
            <tr v-if="rows.length > 0">
              <th class="group label muted small">{{ title }}</th>
              <td class="group" :colspan="store.columns.length" />
            </tr>
            <tr v-for="({ label, unit, cells }, row) in rows" :key="row">
              <th scope="row" class="label">
                {{ label }} <span class="muted small">{{ unit }}</span>
              </th>
              <td v-for="(cell, index) in cells" :key="index" :class="{ differs: cell?.differs }">
                <p class="cell figure">
                  <b>{{ cell?.text ?? '–' }}</b>
                  <span class="small" :class="cell?.differs ? 'change' : 'muted'">{{ cell?.difference }}</span>
                </p>
                <p v-if="cell?.bracket" class="figure muted small">{{ cell.bracket }}</p>
              </td>
            </tr>
            <tr v-if="notes?.some(Boolean)">
              <td class="label" />
              <td v-for="(note, index) in notes" :key="index" class="muted small">{{ note }}</td>
            </tr>
          </template>
        </tbody>
      </table>
    </div>
  </main>
</template>

<style scoped>
.compare {
  display: flex;
  flex-direction: column;
  height: 100%;
}
header,
.designs,
.actions,
label {
  display: flex;
  gap: 4px 14px;
  align-items: center;
}
header {
  padding: 7px 14px;
  border-bottom: 1px solid var(--rule);
}
.frequency {
  width: 190px;
}
.designs {
  flex: 1;
  flex-wrap: wrap;
}
label {
  gap: 5px;
}
label span,
.title {
  max-width: 252px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.sheet {
  flex: 1;
  overflow: auto;
  contain: strict;
}
.advice {
  padding: 12px 14px 0;
}
table {
  width: auto;
  border-collapse: separate;
  border-spacing: 0;
}
th,
td {
  width: 252px;
  min-width: 252px;
  padding: 3px 12px;
  border-bottom: 1px solid var(--rule);
  font-weight: 400;
  text-align: left;
  vertical-align: top;
}
thead tr > * {
  position: sticky;
  top: 0;
  padding-block: 9px 5px;
  border: 0;
  background: var(--panel);
  font-weight: 600;
}
thead {
  position: relative;
  z-index: 1;
}
.label {
  position: sticky;
  left: 0;
  width: 200px;
  min-width: 200px;
  padding-left: 14px;
  background: var(--panel);
  overflow-wrap: anywhere;
}
.group {
  padding-top: 10px;
  font-weight: 600;
}
.drawing {
  width: fit-content;
  border: 1px solid var(--rule);
  border-radius: var(--radius);
  background: var(--canvas);
}
.actions {
  gap: 0;
  padding-top: 3px;
}
.actions label {
  flex: 1;
}
.cell {
  display: flex;
  gap: 8px;
  align-items: baseline;
  justify-content: space-between;
}
b {
  font-weight: 600;
}
.change {
  color: var(--accent);
  font-weight: 600;
}
</style>
