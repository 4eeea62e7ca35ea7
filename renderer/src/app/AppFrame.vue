<script setup lang="ts">
import { computed, defineAsyncComponent, type Component } from 'vue';
import type { LoadPage } from '../kinds/kind';
import { useDocuments } from '../stores/documents';
import { useNavigation, type DialogId } from '../stores/navigation';
import { useNotices } from '../stores/notices';
import UiButton from '../ui/UiButton.vue';
import UiNotice from '../ui/UiNotice.vue';
import { carryOut } from './commands';
import DesignNotes from './DesignNotes.vue';
import QuestionDialog from './QuestionDialog.vue';
import { useScreen } from './screen';
import TabBar from './TabBar.vue';
import ViewBar from './ViewBar.vue';

const CommandPalette = defineAsyncComponent(() => import('./CommandPalette.vue'));
const dialogs: Record<DialogId, Component> = {
  palette: CommandPalette,
  tabs: CommandPalette,
  new: defineAsyncComponent(() => import('./NewDesignDialog.vue')),
  export: defineAsyncComponent(() => import('./ExportDialog.vue')),
};
const documents = useDocuments();
const navigation = useNavigation();
const notices = useNotices();
const screen = useScreen();

/** One component for each loader, so that a page which several views share stays mounted among them. */
const components = new Map<LoadPage, Component>();
const content = computed(() => {
  const { load } = screen;
  if (load && !components.has(load))
    components.set(
      load,
      defineAsyncComponent(async () => (await load()).default),
    );
  return load && components.get(load);
});
</script>

<template>
  <div class="app">
    <TabBar />
    <ViewBar />
    <div class="content">
      <component :is="content" v-if="content" />
      <main v-else-if="!navigation.starting" class="empty">
        <p class="muted">
          {{ documents.file ? 'This version cannot show this kind of design.' : 'No design is open.' }}
        </p>
        <UiButton variant="primary" @click="carryOut('new')">Choose a template</UiButton>
        <UiButton @click="carryOut('open')">Open a file</UiButton>
      </main>
    </div>
    <DesignNotes v-if="navigation.notesOpen" />
    <div v-if="notices.all.length > 0" class="notices">
      <UiNotice
        v-for="{ kind, text } in notices.all"
        :key="text"
        :kind="kind"
        dismissible
        data-testid="notice"
        @dismiss="notices.dismiss(text)"
      >
        {{ text }}
      </UiNotice>
    </div>
  </div>

  <component :is="dialogs[navigation.dialog]" v-if="navigation.dialog" :key="navigation.dialog" />
  <QuestionDialog />
</template>

<style scoped>
.app {
  display: grid;
  grid-template: 34px 34px minmax(0, 1fr) auto / minmax(0, 1fr);
  height: 100%;
}
.content {
  background: var(--panel);
}
.empty {
  display: grid;
  gap: 10px;
  place-content: center;
  height: 100%;
  text-align: center;
}
.notices {
  display: grid;
  gap: 4px;
  max-height: 30vh;
  padding: 4px;
  overflow-y: auto;
  border-top: 1px solid var(--rule);
}
</style>
