<script setup lang="ts">
import { asLine, isBoard, mergedNotes } from '@core/doors/board';
import { MAX_IMPORT_BYTES, READERS } from '@core/doors/files';
import { Factory, FolderInput } from '@lucide/vue';
import { computed, defineAsyncComponent, onBeforeUnmount, useTemplateRef } from 'vue';
import { useDocuments } from '../../stores/documents';
import { useNavigation } from '../../stores/navigation';
import { useNotices } from '../../stores/notices';
import UiButton from '../../ui/UiButton.vue';
import UiPanel from '../../ui/UiPanel.vue';
import DesignName from '../line/DesignName.vue';
import BoardDrawing from './BoardDrawing.vue';
import CopperFinish from './CopperFinish.vue';
import { changeStackup } from './editing';
import StackupNotices from './fabs/StackupNotices.vue';
import { useFabs } from './fabs/store';
import FabSheet from './FabSheet.vue';
import { useFollowing } from './following';
import ImpedanceTable from './ImpedanceTable.vue';
import LayerTable from './LayerTable.vue';
import { useStackup } from './store';
import TargetList from './TargetList.vue';

const FabDialog = defineAsyncComponent(() => import('./fabs/FabDialog.vue'));

const documents = useDocuments();
const navigation = useNavigation();
const store = useStackup();
const fabs = useFabs();
const chooser = useTemplateRef<HTMLInputElement>('chooser');
const importable = READERS.flatMap(({ extensions }) => extensions.map((extension) => `.${extension}`)).join();

/** Less those that stand above, as doubts. */
const assumed = computed(() =>
  mergedNotes(store.stackup?.assumed?.filter((note) => !store.doubts.some(({ text }) => text === note)) ?? []),
);

store.isShown = true;
onBeforeUnmount(() => {
  store.isShown = false;
  fabs.isDialogOpen = false;
});

async function importChosen({ target }: Event): Promise<void> {
  const input = target as HTMLInputElement;
  const file = input.files?.[0];
  if (!file) return;
  try {
    const bytes = new Uint8Array(await file.slice(0, MAX_IMPORT_BYTES + 1).arrayBuffer());
    await documents.importFile({ name: file.name, bytes });
  } catch (error) {
    useNotices().report(`${file.name} could not be read`, error);
  }
  input.value = '';
}
</script>

<template>
  <main
    v-if="store.stackup"
    :key="documents.activeId"
    class="stackup"
    :class="{ layers: navigation.view !== 'impedances' }"
  >
    <StackupNotices class="across" :doubts="store.doubts" />
    <div class="column">
      <header>
        <DesignName />
        <UiButton :icon="Factory" @click="fabs.isDialogOpen = true">Fabs’ stackups</UiButton>
        <UiButton
          :icon="FolderInput"
          title="From KiCad, IPC-2581, Altium, a Gerber job file or ODB++"
          @click="chooser?.click()"
          >Import board</UiButton
        >
        <input ref="chooser" type="file" :accept="importable" hidden data-testid="board-file" @change="importChosen" />
      </header>
      <p v-if="store.stackup.basedOn" class="origin muted small" data-testid="based-on">
        Based on {{ store.stackup.basedOn }}.
      </p>
      <UiPanel v-if="assumed.length > 0" title="Missing from the board’s file, and assumed">
        <template #actions>
          <UiButton variant="quiet" @click="changeStackup((stackup) => ({ ...stackup, assumed: [] }))"
            >Accept all</UiButton
          >
        </template>
        <ul class="small" tabindex="0" aria-label="Assumed values" data-testid="assumed">
          <li v-for="(note, index) in assumed" :key="index">{{ note }}</li>
        </ul>
      </UiPanel>
      <template v-if="navigation.view === 'impedances'"
        ><TargetList :stackup="store.stackup" /> <FabSheet :stackup="store.stackup"
      /></template>
      <template v-else>
        <LayerTable :stackup="store.stackup" />
        <CopperFinish :stackup="store.stackup" />
      </template>
    </div>
    <div class="column">
      <BoardDrawing v-if="navigation.view !== 'impedances'" />
      <ImpedanceTable />
      <UiButton
        v-if="documents.file && isBoard(documents.file)"
        class="own-track"
        variant="quiet"
        @click="useFollowing().open(asLine(documents.file))"
      >
        Open a trial track as a line
      </UiButton>
    </div>
    <FabDialog v-if="fabs.isDialogOpen" />
  </main>
</template>

<style scoped>
.stackup {
  display: grid;
  grid-template: auto minmax(0, 1fr) / clamp(540px, 47%, 760px) minmax(0, 1fr);
  height: 100%;
}
.layers {
  grid-template-columns: clamp(540px, 63.5%, 1000px) minmax(0, 1fr);
}
.across {
  grid-column: 1 / -1;
}
.origin {
  padding: 8px 14px 0;
  overflow-wrap: anywhere;
}
.column {
  grid-row: 2;
  overflow: auto;
  contain: strict;
}
.column + .column {
  border-left: 1px solid var(--rule);
}
header {
  display: flex;
  gap: 13px;
  padding: 9px 14px;
  border-bottom: 1px solid var(--rule);
}
.column .own-track {
  margin: 6px 4px;
  color: var(--accent);
}
ul {
  max-height: 124px;
  overflow-y: auto;
  margin: 0;
  padding: 8px 10px 8px 24px;
  border-radius: var(--radius);
  background: var(--warning-soft);
  overflow-wrap: anywhere;
  user-select: text;
}
</style>
