<script setup lang="ts">
import type { ResolvedLine } from '@core/doors/design';
import { hertzText, quantityText, systemOf } from '@core/doors/quantities';
import { computed } from 'vue';
import { runJob } from '../../../services/solver';
import { messageOf } from '../../../stores/notices';
import SectionMap from '../drawing/SectionMap.vue';
import { useBackgroundResult } from '../../../stores/background-result';
import { currentPainting } from './current-paint';
import { usePeakPower } from './peak-power';
import { useFrequency } from './store';

const props = defineProps<{ line: ResolvedLine }>();
const store = useFrequency();
const peak = usePeakPower();

const { shown, failure, isCurrent } = useBackgroundResult(
  () => store.input && { section: store.input.section, frequency: store.input.settings.at, currents: peak.pattern },
  (job, signal) => runJob('lineCurrent', job, { signal, priority: 'background' }),
);
const painting = computed(() => shown.value && currentPainting(shown.value.output, systemOf(props.line.unit)));
const mark = computed(() =>
  peak.isCurrent && peak.shown ? { at: peak.shown.output.at, label: 'Breakdown starts' } : undefined,
);

const caption = computed(() => {
  if (failure.value) return messageOf(failure.value);
  if (!shown.value) return store.input ? 'Solving the current…' : '';
  const { frequency, skinDepth } = shown.value.output;
  const depth = quantityText(skinDepth, { unit: 'm', prefixed: true }, 2);
  return `1 A at ${hertzText(frequency)}.${skinDepth > 0 && skinDepth < Infinity ? ` Skin depth ${depth}.` : ''}`;
});
</script>

<template>
  <SectionMap
    :line="line"
    quantity="Current"
    :painting="painting"
    :mark="mark"
    :caption="caption"
    :dimmed="!isCurrent"
  />
</template>
