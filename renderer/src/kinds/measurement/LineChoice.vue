<script setup lang="ts">
import { lineLabel, MOST_LINES, withMeasurement } from '@core/doors/measurement';
import { Plus, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { useDocuments } from '../../stores/documents';
import UiButton from '../../ui/UiButton.vue';
import UiRow from '../../ui/UiRow.vue';
import UiSelect from '../../ui/UiSelect.vue';
import DesignSummary from '../line/DesignSummary.vue';
import { useMeasurement } from './store';

const documents = useDocuments();
const store = useMeasurement();
const choices = computed(() => store.lines.map((line, value) => ({ value, label: lineLabel(line, value) })));

function add(): void {
  documents.edit((file) => withMeasurement(file, { lines: [...store.lines, { networks: [] }] }));
  store.index = store.lines.length - 1;
}

function remove(): void {
  documents.edit((file) => withMeasurement(file, { lines: store.lines.filter((_, k) => k !== store.index) }));
}

function rename({ target }: Event): void {
  store.change({ name: (target as HTMLInputElement).value || undefined }, 'line name');
}
</script>

<template>
  <DesignSummary>
    <template v-if="store.lines.length > 1">
      <div class="choice">
        <UiSelect v-model="store.index" label="Measured line" :choices="choices" />
        <UiButton
          variant="quiet"
          :icon="Plus"
          label="Add a line"
          :disabled="store.lines.length >= MOST_LINES"
          @click="add"
        />
        <UiButton variant="quiet" :icon="Trash2" label="Remove this line" @click="remove" />
      </div>
      <UiRow label="Name of line" :width="164">
        <input class="control" :value="store.line?.name" spellcheck="false" @input="rename" />
      </UiRow>
    </template>
    <UiButton v-else-if="store.hasData" :icon="Plus" @click="add">Add a line of another width</UiButton>
  </DesignSummary>
</template>

<style scoped>
.choice {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto auto;
  gap: 4px;
}
</style>
