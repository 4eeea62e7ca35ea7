import { InputError, type FrequencySource, type ResolvedLine } from '@core/doors/design';
import { checkSize, mostPoints, sweepSettings } from '@core/doors/files';
import { resolveFrequency, withFrequency, type FrequencySettings } from '@core/doors/line';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { runJob } from '../../../services/solver';
import { useDocuments } from '../../../stores/documents';
import { useLine } from '../store';
import { useBackgroundResult } from '../../../stores/background-result';

/** Matrix entries over a sweep that the window can hold and draw. */
const MOST_ENTRIES = 80_000;
/** A line of many signals is still drawn through this many points. */
const FEWEST_POINTS = 21;

/** The same band, with no more points than the window can show for a line. */
export function drawable(settings: FrequencySettings, line: ResolvedLine): FrequencySettings {
  const most = Math.max(FEWEST_POINTS, mostPoints(line, MOST_ENTRIES));
  return { ...settings, points: Math.min(settings.points, most) };
}

/** The active line over its band. It is solved only while the Frequency view is open. */
export const useFrequency = defineStore('frequency', () => {
  const documents = useDocuments();
  const line = useLine();
  const page = ref('loss');
  /** What has been typed but cannot be used yet. The design holds only settings that can. */
  const draft = shallowRef<FrequencySource>({});
  watch(
    () => JSON.stringify([documents.activeId, documents.file?.frequency]),
    () => (draft.value = {}),
    { flush: 'sync' },
  );

  const resolution = computed((): { settings?: FrequencySettings; error?: InputError } => {
    if (!documents.file?.section) return {};
    try {
      const [file, resolved] = [withFrequency(documents.file, draft.value), line.lastResolved];
      if (!resolved) return { settings: resolveFrequency(file) };
      const settings = sweepSettings(file, resolved);
      checkSize({ line: resolved, settings });
      return { settings };
    } catch (error) {
      if (error instanceof InputError) return { error };
      throw error;
    }
  });
  const settings = computed(() => resolution.value.settings);
  const settingError = computed(() => resolution.value.error);

  function set(change: FrequencySource): void {
    const wanted = (draft.value = { ...draft.value, ...change });
    if (settings.value) documents.edit((file) => withFrequency(file, wanted), `frequency ${Object.keys(change)}`);
  }

  /** The line and its settings, while they are good and in view. */
  const input = computed(() => {
    const resolved = line.state === 'invalid' ? undefined : line.lastResolved;
    if (line.view !== 'frequency' || !resolved || !settings.value) return undefined;
    return { section: resolved.section, settings: drawable(settings.value, resolved) };
  });
  const { shown, failure, isCurrent } = useBackgroundResult(
    () => input.value,
    (job, signal) => runJob('lineResponse', job, { signal, priority: 'background' }),
  );

  return { page, draft, settings, settingError, input, shown, failure, isCurrent, set };
});
