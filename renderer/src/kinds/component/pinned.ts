import type { ComponentResult } from '@core/doors/component';
import { defineStore } from 'pinia';
import { computed, shallowReactive } from 'vue';
import { useComparison, type Pin } from '../../commands/compare/store';
import { messageOf } from '../../stores/notices';
import { solveAsDrawn } from './as-drawn';
import { useComponent } from './store';

interface PinnedDesign {
  result?: ComponentResult;
  problem?: string;
}

/** The pinned components of the active one's kind, each designed once. */
export const usePinnedComponents = defineStore('pinned components', () => {
  const comparison = useComparison();
  const component = useComponent();
  const designs = new WeakMap<Pin, PinnedDesign>();

  /** It fills in when the solver answers. */
  function designOf(pin: Pin): PinnedDesign {
    const known = designs.get(pin);
    if (known) return known;
    const design = shallowReactive<PinnedDesign>({});
    designs.set(pin, design);
    solveAsDrawn(pin.file).then(
      (result) => (design.result = result),
      (error: unknown) => (design.problem = messageOf(error)),
    );
    return design;
  }

  const all = computed(() =>
    comparison.pins
      .filter(({ file }) => file.component && file.component.kind === component.source?.kind)
      .map((pin) => ({ pin, name: `Pin ${pin.number}`, design: designOf(pin) })),
  );
  return { all };
});
