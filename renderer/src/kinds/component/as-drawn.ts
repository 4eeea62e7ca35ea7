import type { ComponentResult } from '@core/doors/component';
import type { DesignFile } from '@core/doors/design';
import { watchDebounced } from '@vueuse/core';
import { computed, shallowRef, type ComputedRef } from 'vue';
import { runJob } from '../../services/solver';
import { useLiveJob } from '../../stores/live-job';
import { messageOf } from '../../stores/notices';
import { solvedComponents } from '../../stores/solved-components';

/** How long the edits must rest before a layout is solved, ms. */
const REST = 500;

interface AsDrawn {
  /** Only while it is that of the present request. */
  readonly result: ComputedRef<ComponentResult | undefined>;
  readonly isSolving: ComputedRef<boolean>;
  readonly fault: ComputedRef<string | undefined>;
}

export async function solveAsDrawn(file: DesignFile, signal?: AbortSignal): Promise<ComponentResult> {
  const result =
    solvedComponents.get(file) ?? (await runJob('designAsDrawn', file, { signal, priority: 'background' }));
  solvedComponents.set(file, result);
  return result;
}

/** The component as corrected by solves of its layout, which catch up with its circuit once the edits rest. */
export function useAsDrawn(request: () => { readonly file: DesignFile } | undefined): AsDrawn {
  const wanted = computed(request);
  const rested = shallowRef<ReturnType<typeof request>>();
  watchDebounced(wanted, (latest) => (rested.value = latest), { debounce: REST, immediate: true });
  const outcome = useLiveJob(
    () => (rested.value === wanted.value ? wanted.value : undefined),
    ({ file }, signal) => solveAsDrawn(file, signal),
    { patience: () => 0 },
  );
  const current = computed(() => (wanted.value && outcome.value?.input === wanted.value ? outcome.value : undefined));
  return {
    result: computed(() => (current.value && 'output' in current.value ? current.value.output : undefined)),
    isSolving: computed(() => wanted.value !== undefined && !current.value),
    fault: computed(() => (current.value && 'error' in current.value ? messageOf(current.value.error) : undefined)),
  };
}
