<script setup lang="ts">
import { PAPERS, SECTION_TITLES } from '@core/doors/report';
import { FileCode, FileSpreadsheet, FileText, Table } from '@lucide/vue';
import { computed } from 'vue';
import { useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import UiButton from '../../ui/UiButton.vue';
import UiNotice from '../../ui/UiNotice.vue';
import UiPanel from '../../ui/UiPanel.vue';
import UiSegmented from '../../ui/UiSegmented.vue';
import UiWaiting from '../../ui/UiWaiting.vue';
import UiWorkspace from '../../ui/UiWorkspace.vue';
import ReportPreview from './ReportPreview.vue';
import { useReport, type ReportType } from './store';

const documents = useDocuments();
const notices = useNotices();
const store = useReport();

const papers = PAPERS.map((value) => ({ value, label: value }));
const isReady = computed(() => store.state === 'current' && !store.saving);
const faults = computed(() =>
  (store.report?.chapters ?? []).flatMap(({ name, parts }) => {
    const failed = parts.filter(({ fault }) => fault).map(({ title }) => title.toLowerCase());
    return failed.length > 0 ? [`${name}: ${failed.join(', ')} could not be made. The report says why.`] : [];
  }),
);
const status = computed(() => {
  if (store.saving) return 'Saving…';
  const count = store.files.length;
  if (store.state === 'solving') return `Solving: ${count - store.waiting.length} of ${count} done`;
  return count === 1 ? 'One design' : `${count} designs`;
});

const isChecked = ({ target }: Event): boolean => (target as HTMLInputElement).checked;

function includeAll(): void {
  for (const { id } of documents.all) store.include(id, true);
}

function save(type: ReportType): void {
  store.save(type).catch((error: unknown) => notices.report('The report could not be saved', error));
}
</script>

<template>
  <UiWorkspace data-testid="report" :data-state="store.state">
    <template #inputs>
      <UiPanel title="Title">
        <input
          v-model="store.title"
          data-own-undo
          class="control"
          aria-label="Title"
          :placeholder="store.report?.title"
        />
      </UiPanel>
      <UiPanel title="Designs">
        <template v-if="documents.all.length > 1" #actions>
          <UiButton variant="quiet" @click="includeAll">Choose all</UiButton>
        </template>
        <label v-for="design in documents.all" :key="design.id" class="option">
          <input
            type="checkbox"
            :checked="store.includes(design)"
            @change="store.include(design.id, isChecked($event))"
          />
          <span>{{ documents.labelOf(design) }}</span>
        </label>
      </UiPanel>
      <UiPanel title="Sections">
        <label v-for="section in store.offered" :key="section" class="option">
          <input
            type="checkbox"
            :checked="store.sections.includes(section)"
            @change="store.choose(section, isChecked($event))"
          />
          <span>{{ SECTION_TITLES[section] }}</span>
        </label>
        <p v-if="store.offered.includes('yield')" class="muted small">
          A line has a design surface once it has been swept, and a yield once you have typed its tolerances.
        </p>
      </UiPanel>
    </template>
    <template #toolbar>
      <span class="muted status" role="status">{{ status }}</span>
      <UiButton :icon="Table" :disabled="!isReady" @click="save('csv')">Save CSV</UiButton>
      <UiButton :icon="FileSpreadsheet" :disabled="!isReady" @click="save('xlsx')">Save workbook</UiButton>
      <UiButton :icon="FileCode" :disabled="!isReady" @click="save('html')">Save HTML</UiButton>
      <UiSegmented v-model="store.paper" label="Paper" :choices="papers" />
      <UiButton variant="primary" :icon="FileText" :disabled="!isReady" @click="save('pdf')">Save PDF</UiButton>
    </template>
    <div class="sheet">
      <UiNotice v-for="(fault, index) in faults.slice(0, 3)" :key="index" class="notice" kind="warning">{{
        fault
      }}</UiNotice>
      <div class="preview">
        <p v-if="store.files.length === 0" class="muted">Choose at least one design.</p>
        <div v-else-if="store.failure" class="failure">
          <UiNotice kind="error">The report could not be made: {{ store.failure }}</UiNotice>
          <UiButton @click="store.retry">Try again</UiButton>
        </div>
        <ReportPreview v-else :html="store.html"
          ><UiWaiting>Solving the designs for the report…</UiWaiting></ReportPreview
        >
      </div>
    </div></UiWorkspace
  >
</template>

<style scoped>
label span {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.sheet {
  position: absolute;
  inset: 0;
  display: flex;
  flex-direction: column;
}
.status {
  flex: 1;
}
.notice {
  margin: 4px 10px;
}
.preview {
  display: grid;
  flex: 1;
  place-items: center;
  background: var(--chrome);
  contain: strict;
}
.failure {
  display: grid;
  gap: 10px;
  justify-items: center;
}
</style>
