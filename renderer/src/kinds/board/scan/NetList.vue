<script setup lang="ts">
import { missesTarget, namesNet, netsText, ohmsText, spreadOf } from '@core/doors/board';
import { patched, type Source } from '@core/doors/design';
import { storeToRefs } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import UiButton from '../../../ui/UiButton.vue';
import UiCell from '../../../ui/UiCell.vue';
import UiPanel from '../../../ui/UiPanel.vue';
import { useScanSelection } from './selection';
import { useScan } from './store';

/** Every net with a track, a pair to a row. */
const MOST_ROWS = 150;

const scan = useScan();
const selection = useScanSelection();
const filter = ref('');

const { entries, chosen } = storeToRefs(scan);
const { withChoice } = scan;

// The nets that were chosen at first stay at the top, so that no row moves from under the pointer.
const leading = shallowRef<ReadonlySet<string>>(new Set());
watch(
  () => entries.value.map(({ name }) => name).join('\n'),
  () => (leading.value = chosen.value),
  { immediate: true },
);

const rows = computed(() => {
  const pattern = `*${filter.value.trim().toLowerCase()}*`;
  const scanned = new Map(scan.nets.map((net) => [net.name, net]));
  return entries.value
    .filter(({ partner }, index) => partner === null || partner !== entries.value[index - 1]?.name)
    .map((entry) => {
      const nets = [entry.name, entry.partner ?? []].flat();
      return { entry, nets, results: nets.flatMap((name) => scanned.get(name) ?? []) };
    })
    .filter(({ nets }) => nets.some((name) => namesNet(pattern, name.toLowerCase())))
    .sort((a, b) => Number(leading.value.has(b.entry.name)) - Number(leading.value.has(a.entry.name)));
});
const shown = computed(() =>
  rows.value.slice(0, MOST_ROWS).map((row) => {
    const usual = row.results.length > 0 ? spreadOf(row.results[0])?.usual : undefined;
    return {
      ...row,
      label: netsText(row),
      usual: usual ? ohmsText(usual) : '',
      misses: row.results.some(missesTarget),
    };
  }),
);

function chooseListed(isChosen: boolean): void {
  scan.change({
    nets: withChoice(
      rows.value.flatMap(({ nets }) => nets),
      isChosen,
    ),
  });
}

function setTarget(nets: readonly string[], ohms: Source | undefined): void {
  const targets = patched(scan.source.targets ?? {}, { [nets[0]]: ohms });
  const joins = ohms !== undefined && scan.source.nets !== undefined;
  const choice = joins ? { nets: withChoice(nets, true) } : {};
  scan.change({ targets: Object.keys(targets).length > 0 ? targets : undefined, ...choice }, `target ${nets[0]}`);
}

function show(nets: readonly string[]): void {
  if (scan.live && !nets.some((name) => chosen.value.has(name))) scan.change({ nets: withChoice(nets, true) });
  selection.showNet(nets[0]);
}

const isFaulty = (name: string): boolean => scan.fault?.field === `scan.targets.${name}`;
</script>

<template>
  <UiPanel title="Nets" class="nets">
    <div class="search">
      <input v-model="filter" class="control" type="search" aria-label="Filter nets" placeholder="Filter" />
      <UiButton
        variant="quiet"
        :disabled="!scan.live"
        title="Scan all the nets that are listed"
        @click="chooseListed(true)"
        >All</UiButton
      >
      <UiButton
        variant="quiet"
        :disabled="!scan.live"
        title="Scan none of the nets that are listed"
        @click="chooseListed(false)"
        >None</UiButton
      >
    </div>
    <div class="row muted small" aria-hidden="true">
      <span /><span>Net or pair</span><span class="end">Target Ω</span><span class="end">Median</span>
    </div>
    <ul>
      <li
        v-for="{ entry, nets, label, usual, misses } in shown"
        :key="entry.name"
        class="row"
        :class="{ current: nets.includes(selection.net?.name ?? '') }"
        data-testid="scan-net"
      >
        <input
          type="checkbox"
          :aria-label="`Scan ${label}`"
          :checked="nets.some((name) => chosen.has(name))"
          :disabled="!scan.live"
          @change="scan.change({ nets: withChoice(nets, ($event.target as HTMLInputElement).checked) })"
        />
        <button type="button" class="name" :title="label" @click="show(nets)">
          <bdi dir="ltr">{{ label }}</bdi>
        </button>
        <UiCell
          :label="`Target of ${label}`"
          :source="scan.source.targets?.[entry.name]"
          :placeholder="entry.target ?? ''"
          :title="entry.targetFrom && `From ${entry.targetFrom}`"
          :invalid="isFaulty(entry.name)"
          :disabled="!scan.live"
          @change="setTarget(nets, $event)"
        />
        <span
          class="figure end"
          :class="{ bad: misses, dimmed: scan.isStale }"
          :title="misses ? 'It misses its target' : undefined"
          >{{ misses ? '! ' : '' }}{{ usual }}</span
        >
      </li>
      <li v-if="rows.length > shown.length" class="muted small">
        {{ rows.length - shown.length }} more: narrow the filter.
      </li>
      <li v-if="rows.length === 0 && filter" class="muted small">No net matches.</li>
    </ul>
  </UiPanel>
</template>

<style scoped>
.nets {
  grid-template-rows: auto auto auto minmax(0, 1fr);
  padding-bottom: 0;
}
.search {
  display: flex;
  gap: 2px;
}
.search input {
  flex: 1;
}
ul {
  overflow: hidden auto;
  margin: 0 -14px;
  padding: 0 0 6px;
  list-style: none;
  scrollbar-gutter: stable;
}
li {
  padding: 1px 4px 1px 14px;
}
.row {
  display: grid;
  grid-template-columns: 13px minmax(0, 1fr) 48px 42px;
  gap: 6px;
  align-items: center;
}
.current {
  background: var(--accent-soft);
}
/* The end of a long name is what tells it from its neighbours. */
.name {
  overflow: hidden;
  direction: rtl;
  text-align: left;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.row :deep(.cell) {
  height: 22px;
}
.end {
  text-align: right;
}
</style>
