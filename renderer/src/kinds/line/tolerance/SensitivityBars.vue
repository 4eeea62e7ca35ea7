<script setup lang="ts">
import { label, node, PALETTES, textWidth, type SvgNode } from '@core/doors/charts';
import { describeOutput } from '@core/doors/quantities';
import { shownOutput, toleranceText, type YieldStudy } from '@core/doors/studies';
import { computed } from 'vue';
import SaveFigure from '../../../plot/SaveFigure.vue';
import { withMinus } from '../../../ui/numbers';
import { theme, token } from '../../../ui/theme';

/** A table with a bar in each row, from the design's own result to the one at each end of a tolerance. */
const props = defineProps<{ study: YieldStudy }>();

const rows = computed(() => {
  const { sensitivities, nominal } = props.study;
  const changes = sensitivities.map(({ atLow, atHigh }) => [atLow - nominal, atHigh - nominal]);
  const largest = Math.max(...changes.flat().map(Math.abs)) || 1;
  return sensitivities.map((sensitivity, k) => ({
    name: toleranceText(sensitivity),
    ends: changes[k].map((change) => ({
      text: withMinus(`${change > 0 ? '+' : ''}${describeOutput(shownOutput(props.study), change, 2)}`),
      left: (1 + Math.min(0, change) / largest) / 2,
      width: Math.abs(change) / largest / 2,
    })),
  }));
});

async function figure(): Promise<SvgNode> {
  const { snapshotFigure } = await import('../../../plot/snapshot');
  const { text, muted, frame } = PALETTES[theme.value];
  const [pitch, span, column] = [20, 320, 80];
  const start = 24 + Math.max(...rows.value.map(({ name }) => textWidth(name)));
  const [width, height] = [start + span + 2 * column + 8, pitch * (rows.value.length + 1.5)];
  const [rightOf, inks] = [
    (end: number): number => start + span + column * (end + 1),
    ['--accent', '--signal'].map(token),
  ];
  const bars = rows.value.flatMap(({ name, ends }, row) => {
    const y = pitch * (row + 1.75);
    return [
      label(name, 8, y, text),
      ...ends.flatMap((bar, end) => [
        node('rect', { x: start + span * bar.left, y: y - 6, width: span * bar.width, height: 12, fill: inks[end] }),
        label(bar.text, rightOf(end), y, text, 'end'),
      ]),
    ];
  });
  const layers = [
    label('Largest effect first', 8, 0.75 * pitch, muted),
    ...['Low end', 'High end'].map((name, end) => label(name, rightOf(end), 0.75 * pitch, inks[end], 'end')),
    node('path', { d: `M${start + span / 2} ${pitch}V${height}`, stroke: frame }),
    ...bars,
  ];
  return snapshotFigure({ title: 'Sensitivities', width: Math.ceil(width), height, layers });
}
</script>

<template>
  <div>
    <table data-testid="sensitivities">
      <thead class="muted small">
        <tr>
          <th>Largest effect first</th>
          <td />
          <th><i class="low" /> Low end</th>
          <th><i class="high" /> High end</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, ends } in rows" :key="name">
          <th scope="row">{{ name }}</th>
          <td class="bars">
            <i
              v-for="({ left, width }, end) in ends"
              :key="end"
              :class="end ? 'high' : 'low'"
              :style="{ left: `${100 * left}%`, width: `${100 * width}%` }"
            />
          </td>
          <td v-for="({ text }, end) in ends" :key="end" class="figure">{{ text }}</td>
        </tr>
      </tbody>
    </table>
    <SaveFigure corner name="Sensitivities" :draw="figure" />
  </div>
</template>

<style scoped>
div {
  position: relative;
}
div > .save-figure {
  top: -3px;
  right: 50%;
  bottom: auto;
}
th,
td {
  padding: 1px 0 1px 14px;
  font-weight: 400;
  text-align: right;
  white-space: nowrap;
}
tr > :first-child {
  padding: 1px 14px 1px 0;
  text-align: left;
}
i {
  display: inline-block;
  width: 8px;
  height: 8px;
}
.bars {
  position: relative;
  width: 100%;
  background: linear-gradient(var(--rule-strong), var(--rule-strong)) center / 1px 100% no-repeat;
}
.bars i {
  position: absolute;
  top: 4px;
  height: 11px;
  opacity: 0.85;
}
.low {
  background: var(--accent);
}
.high {
  background: var(--signal);
}
</style>
