<script setup lang="ts">
import { ChevronDown, File, Plus, X } from '@lucide/vue';
import { useResizeObserver } from '@vueuse/core';
import { ref, useTemplateRef, watch } from 'vue';
import { kindOf } from '../kinds';
import { isDirty, useDocuments } from '../stores/documents';
import { useNavigation } from '../stores/navigation';
import UiButton from '../ui/UiButton.vue';
import { carryOut } from './commands';

/** With more tabs than this, each gives nearly all of its room to its name. */
const ROOMY_TABS = 6;

const documents = useDocuments();
const navigation = useNavigation();
const strip = useTemplateRef<HTMLElement>('strip');
const overflows = ref(false);

function keepActiveInSight(): void {
  if (!strip.value) return;
  overflows.value = strip.value.scrollWidth > strip.value.clientWidth;
  strip.value.querySelector('.active')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}
watch([() => documents.activeId, () => documents.all.length], keepActiveInSight, { flush: 'post' });
useResizeObserver(strip, keepActiveInSight);
</script>

<template>
  <header>
    <nav
      ref="strip"
      aria-label="Open designs"
      :class="{ crowded: documents.all.length > ROOMY_TABS }"
      @wheel.passive="strip?.scrollBy($event.deltaY, 0)"
    >
      <div
        v-for="design in documents.all"
        :key="design.id"
        class="tab"
        :class="{ active: design === documents.active, shown: design === documents.active && !navigation.page }"
      >
        <button
          type="button"
          class="name"
          data-testid="tab"
          :data-kind="kindOf(design.history.present)?.id"
          :aria-current="design === documents.active"
          :title="documents.labelOf(design)"
          @click="navigation.showTab(design.id)"
          @auxclick.middle="documents.close(design.id)"
        >
          <component :is="kindOf(design.history.present)?.icon ?? File" aria-hidden="true" />
          <span>{{ documents.labelOf(design) }}</span>
        </button>
        <span v-if="isDirty(design)" class="unsaved" role="img" aria-label="Unsaved changes" />
        <UiButton
          class="close"
          variant="quiet"
          :icon="X"
          :label="`Close ${documents.labelOf(design)}`"
          @click="documents.close(design.id)"
        />
      </div>
    </nav>
    <UiButton variant="quiet" :icon="Plus" label="New design" @click="carryOut('new')" />
    <UiButton v-if="overflows" variant="quiet" :icon="ChevronDown" label="All tabs" @click="carryOut('tabs')" />
  </header>
</template>

<style scoped>
header {
  display: flex;
  gap: 2px;
  align-items: center;
  padding: 3px 4px 0;
}
nav {
  z-index: 1;
  display: flex;
  align-self: stretch;
  margin-bottom: -1px;
  overflow-x: auto;
}
nav::-webkit-scrollbar {
  display: none;
}
.tab {
  position: relative;
  display: flex;
  align-items: center;
  flex: none;
  min-width: 130px;
  max-width: 280px;
  border: 1px solid transparent;
  border-bottom: 0;
  border-radius: 7px 7px 0 0;
  color: var(--text-muted);
}
.tab:hover {
  color: var(--text);
}
.tab.shown {
  border-color: var(--rule);
  background: var(--panel);
  color: var(--text);
}
.tab:not(.shown, :has(+ .shown))::after {
  position: absolute;
  right: -1px;
  height: 16px;
  border-right: 1px solid var(--rule-strong);
  content: '';
}
.name {
  display: flex;
  flex: 1;
  gap: 6px;
  align-items: center;
  align-self: stretch;
  min-width: 0;
  padding: 0 8px 0 9px;
  font-weight: 500;
  text-align: left;
}
.name span {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.shown .name svg {
  color: var(--accent);
}
.unsaved {
  flex: none;
  width: 7px;
  height: 7px;
  margin-right: 2px;
  border-radius: 50%;
  background: var(--accent);
}
.tab .close {
  width: 22px;
  height: 22px;
  margin-right: 3px;
}
.crowded .tab {
  min-width: 0;
  max-width: 220px;
}
.crowded .name {
  gap: 4px;
  padding-inline: 7px;
  font-size: var(--text-small);
}
.crowded .unsaved {
  position: absolute;
  top: 2px;
  left: 2px;
  width: 6px;
  height: 6px;
}
.crowded .tab:not(.active) .close {
  display: none;
}
</style>
