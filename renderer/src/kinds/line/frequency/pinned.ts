import { InputError, type ResolvedLine } from '@core/doors/design';
import type { FrequencySettings } from '@core/doors/line';
import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { useComparison } from '../../../commands/compare/store';
import { runJob } from '../../../services/solver';
import { useBackgroundResult } from '../../../stores/background-result';
import type { SweptLine } from './pages';
import { drawable, useFrequency } from './store';

/** With more than this, the curves run out of colours. */
const MOST_PINS = 4;

interface PinnedLine {
  readonly name: string;
  readonly line: ResolvedLine;
}

async function sweep(
  { name, line }: PinnedLine,
  settings: FrequencySettings,
  signal: AbortSignal,
): Promise<{ name: string; result?: SweptLine; reason?: string }> {
  try {
    const result = await runJob(
      'lineResponse',
      { section: line.section, settings: drawable(settings, line) },
      { signal, priority: 'background' },
    );
    return { name, result };
  } catch (error) {
    if (error instanceof InputError) return { name, reason: error.reason };
    throw error;
  }
}

/** The pinned lines over the active line's band, and with its length and ports, so that like is laid over like. */
export const usePinnedResponses = defineStore('pinned responses', () => {
  const comparison = useComparison();
  const frequency = useFrequency();
  const areShown = ref(true);

  const all = computed(() =>
    comparison.pinned.flatMap(({ pin, solution: { line } }) =>
      pin && line ? [{ name: `Pin ${pin.number}`, line }] : [],
    ),
  );
  const { shown, isCurrent } = useBackgroundResult(
    () => {
      const settings = frequency.input?.settings;
      return settings && areShown.value && all.value.length > 0
        ? { lines: all.value.slice(-MOST_PINS), settings }
        : undefined;
    },
    ({ lines, settings }, signal) => Promise.all(lines.map((line) => sweep(line, settings, signal))),
  );
  const outcomes = computed(() => {
    const isOfShownBand =
      JSON.stringify(shown.value?.input.settings) === JSON.stringify(frequency.shown?.input.settings);
    return isCurrent.value && isOfShownBand ? (shown.value?.output ?? []) : [];
  });

  const note = computed(() => {
    const failures = outcomes.value.flatMap(({ name, reason }) => (reason ? [`${name} is left out: ${reason}.`] : []));
    const isCut = areShown.value && all.value.length > MOST_PINS;
    return [...(isCut ? [`The last ${MOST_PINS} pins are shown.`] : []), ...failures].join(' ');
  });

  return {
    areShown,
    count: computed(() => all.value.length),
    solved: computed(() => outcomes.value.flatMap(({ name, result }) => (result ? [{ name, result }] : []))),
    note,
  };
});
