<script setup lang="ts">
import { boxOf, boxOfNets, colouringOf, upright, uprightBox, type NetEntry, type Stretch } from '@core/doors/board';
import { PALETTES } from '@core/doors/charts';
import {
  extentOf,
  fitViewport,
  grown,
  toScreen,
  toWorld,
  unionOf,
  type Point,
  type Viewport,
} from '@core/doors/drawing';
import { useEventListener } from '@vueuse/core';
import { computed, onBeforeUnmount, shallowRef, useTemplateRef, watch } from 'vue';
import { usePanAndZoom } from '../../../plot/pan-and-zoom';
import PlotFrame from '../../../plot/PlotFrame.vue';
import ZoomButtons from '../../../plot/ZoomButtons.vue';
import { useDocuments } from '../../../stores/documents';
import { theme } from '../../../ui/theme';
import UiButton from '../../../ui/UiButton.vue';
import { copperStrokes, netStrokes, paint } from './painting';
import { netNear, stretchNear, useScanSelection, type Hit } from './selection';
import { useScan } from './store';
import { impedanceText, trackText } from './stretch-text';

/** The board from the top: one layer's copper, and over it the scanned nets of all the layers that are shown. */
const props = defineProps<{ colourBy: 'deviation' | 'impedance' }>();

/** In pixels. */
const [MARGIN, REACH, CLICK_SLIP] = [16, 6, 4];
/** While the view moves, the last picture is slid and scaled, and a new one is painted at most this often, in ms. */
const REPAINT_EVERY = 80;
const INKS = {
  light: { pour: '#e6e9ef', metal: '#c0c7d2', halo: '#bcd7f7' },
  dark: { pour: '#222933', metal: '#3f4958', halo: '#28496f' },
};

const documents = useDocuments();
const scan = useScan();
const selection = useScanSelection();
const area = useTemplateRef<HTMLElement>('area');
const canvas = useTemplateRef<HTMLCanvasElement>('canvas');

const bounds = computed(() => {
  const { copper = [], edges = [] } = scan.artwork ?? {};
  const box = copper.length > 0 ? unionOf([...copper, ...edges].map(boxOf)) : boxOfNets(scan.nets);
  return uprightBox(box.x1 > box.x0 ? box : { x0: 0, y0: 0, x1: 100, y1: 100 });
});
const { view, pointer, moved, zoom, fit } = usePanAndZoom(area, (width, height) =>
  fitViewport(bounds.value, width, height, MARGIN),
);
moved.value = selection.viewport;
watch(moved, (viewport) => (selection.viewport = viewport));

/** The view that shows what was last asked for. Until the user moves away from it, it follows the picture's size. */
let framing: Viewport | undefined;
function frame(): void {
  if (!selection.wanted || !view.value) return;
  framing = fitViewport(uprightBox(selection.wanted), view.value.width, view.value.height, MARGIN);
  moved.value = framing;
}
watch(() => selection.wanted, frame);
watch([() => view.value?.width, () => view.value?.height], () => moved.value && moved.value === framing && frame());

/** Shows the scanned nets alone where they take up little of the board, and otherwise all of it. */
function showNets(): void {
  const nets = boxOfNets(scan.nets);
  if (extentOf(nets) < 0.7 * extentOf(bounds.value)) selection.wanted = grown(nets, 2);
  else fit();
}
/** Nets that were chosen by a click on the picture are in sight already. */
let clickedNets: readonly string[] = [];
const routedNets = computed(() =>
  view.value && scan.live
    ? scan.nets.filter(({ stretches }) => stretches.length > 0).map(({ name }) => name)
    : undefined,
);
watch(routedNets, (names = [], before) => {
  // A return to the view keeps the place that was left.
  const known = before ?? (selection.viewport ? names : []);
  if (names.some((name) => !known.includes(name) && !clickedNets.includes(name))) showNets();
});

const isVisible = ({ layer }: Pick<Stretch, 'layer'>): boolean => !selection.hiddenLayers.includes(layer);
const colouring = computed(() => colouringOf(scan.nets, props.colourBy, theme.value));
const backdrop = computed(() => (scan.artwork ? copperStrokes(scan.artwork, selection.copper, INKS[theme.value]) : []));
const tracks = computed(() => {
  const { colourOf } = colouring.value;
  const layers = [
    ...new Set(scan.nets.flatMap(({ stretches }) => stretches.filter(isVisible).map(({ layer }) => layer))),
  ];
  layers.sort((a, b) => Number(a === selection.copper) - Number(b === selection.copper));
  const { halo } = INKS[theme.value];
  const glow = netStrokes(selection.line, (_, stretch) => (isVisible(stretch) ? halo : undefined), {
    grow: 0.15,
    leastWidth: 8,
  });
  // Round ends fill the corners, and square ones over them end each colour where its stretch does.
  const coloured = layers.flatMap((layer) => {
    const strokes = netStrokes(scan.nets, (net, stretch) =>
      stretch.layer === layer ? colourOf(net, stretch) : undefined,
    );
    return [...strokes, ...strokes.map((stroke) => ({ ...stroke, cap: 'butt' as const }))];
  });
  return [...glow, ...coloured];
});
const rings = computed(() => [
  { centres: scan.findings.filter(isVisible).map(({ at }) => at), colour: PALETTES[theme.value].bad, radius: 11 },
  { centres: selection.hit ? [selection.hit.at] : [], colour: PALETTES[theme.value].text, radius: 5 },
]);

const painted = shallowRef<Viewport>();
let timer: ReturnType<typeof setTimeout> | undefined;
let restUntil = 0;
function repaint(): void {
  timer = undefined;
  if (!canvas.value || !view.value) return;
  const started = performance.now();
  paint(canvas.value, view.value, [...backdrop.value, ...tracks.value], rings.value);
  painted.value = view.value;
  restUntil = performance.now() + Math.max(REPAINT_EVERY, 4 * (performance.now() - started));
}
watch([view, backdrop, tracks, rings], () => (timer ??= setTimeout(repaint, restUntil - performance.now())), {
  immediate: true,
});
onBeforeUnmount(() => clearTimeout(timer));

const canvasStyle = computed(() => {
  if (!view.value || !painted.value) return undefined;
  const { width, height, scale } = painted.value;
  const [x, y] = toScreen(view.value, toWorld(painted.value, [0, 0]));
  return {
    width: `${width}px`,
    height: `${height}px`,
    transform: `translate(${x}px, ${y}px) scale(${view.value.scale / scale})`,
  };
});

function hitAt(pixel?: Point): Hit | undefined {
  if (!pixel || !view.value) return undefined;
  const [point, reach] = [upright(toWorld(view.value, pixel)), REACH / view.value.scale];
  const onTop = stretchNear(scan.nets, point, 0, (stretch) => isVisible(stretch) && stretch.layer === selection.copper);
  return onTop ?? stretchNear(scan.nets, point, reach, isVisible);
}
const hovered = computed(() => hitAt(pointer.value));

/** The net of a track that is drawn but not scanned. */
function unscannedAt(pixel?: Point): NetEntry | undefined {
  if (!pixel || !view.value || !scan.artwork) return undefined;
  const name = netNear(scan.artwork, selection.copper, upright(toWorld(view.value, pixel)), REACH / view.value.scale);
  return scan.entries.find((entry) => entry.name === name && !scan.chosen.has(name));
}
const offered = computed(() => (hovered.value ? undefined : unscannedAt(pointer.value)));

function clickAt(pixel: Point): void {
  const hit = hitAt(pixel);
  const entry = hit ? undefined : unscannedAt(pixel);
  if (!entry) return selection.pick(hit);
  clickedNets = [entry.name, entry.partner ?? []].flat();
  scan.change({ nets: scan.withChoice(clickedNets, true) });
  selection.pickNet(entry.name);
}

const readout = computed(() => {
  if (!hovered.value) return offered.value && [offered.value.name, 'Click to scan it'];
  const { net, stretch } = hovered.value;
  return [net.name, ...(stretch.z ? [trackText(stretch, documents.file?.unit)] : []), impedanceText(stretch)];
});

let pressed: Point = [0, 0];
useEventListener(area, 'pointerdown', ({ offsetX, offsetY }) => (pressed = [offsetX, offsetY]));
useEventListener(area, 'click', ({ offsetX, offsetY }) => {
  if (Math.hypot(offsetX - pressed[0], offsetY - pressed[1]) <= CLICK_SLIP) clickAt(pressed);
});

const tagStyle = computed(() => {
  if (!selection.hit || !view.value) return undefined;
  const { width, height } = view.value;
  const [x, y] = toScreen(view.value, upright(selection.hit.at));
  if (x < 0 || y < 0 || x > width || y > height) return undefined;
  const shift = `${x > 0.55 * width ? 'calc(-100% - 18px)' : '18px'}, ${y > 0.7 * height ? 'calc(-100% - 14px)' : '14px'}`;
  return { left: `${x}px`, top: `${y}px`, transform: `translate(${shift})` };
});
</script>

<template>
  <PlotFrame
    :scale="scan.nets.length > 0 ? colouring.scale : undefined"
    :readout="readout"
    hint="Click a track to scan it, or for its cross-section"
  >
    <div
      ref="area"
      class="sheet"
      :class="{ pointing: hovered ?? offered }"
      tabindex="0"
      role="img"
      aria-label="The board. Arrow keys pan, plus and minus zoom, and 0 fits."
      data-testid="board-picture"
    >
      <canvas ref="canvas" :class="{ dimmed: scan.isStale }" :style="canvasStyle" />
    </div>
    <div v-if="selection.hit && tagStyle" class="tag" :style="tagStyle" data-testid="stretch-tag">
      <b>{{ impedanceText(selection.hit.stretch) }}</b>
      <UiButton v-if="selection.cutLine" @click="selection.openLine">Open as a line</UiButton>
    </div>
    <template #tools><ZoomButtons @zoom="zoom" @fit="fit" /></template>
  </PlotFrame>
</template>

<style scoped>
.sheet {
  position: absolute;
  inset: 0;
  overflow: hidden;
  cursor: grab;
  touch-action: none;
}
.pointing {
  cursor: pointer;
}
canvas {
  position: absolute;
  transform-origin: 0 0;
  pointer-events: none;
}
.tag {
  position: absolute;
  display: flex;
  gap: 8px;
  align-items: center;
  width: max-content;
  max-width: 260px;
  padding: 4px 4px 4px 9px;
  border: 1px solid var(--rule-strong);
  border-radius: var(--radius);
  background: var(--panel);
}
b {
  font-weight: 600;
}
</style>
