import {
  boxOfNets,
  distance,
  nearestOnPath,
  stretchAsLine,
  type Artwork,
  type ListedFinding,
  type ScannedNet,
  type Stretch,
} from '@core/doors/board';
import type { Box, Point, Viewport } from '@core/doors/drawing';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { useDocuments } from '../../../stores/documents';
import { useScan } from './store';

/** How much of the board is shown to each side of a place, in mm. */
const AROUND = 4;

const boxAround = ([x, y]: Point): Box => ({ x0: x - AROUND, y0: y - AROUND, x1: x + AROUND, y1: y + AROUND });

export interface Hit {
  readonly net: ScannedNet;
  readonly stretch: Stretch;
  /** On the stretch's middle line. */
  readonly at: Point;
}

/** The stretch that is nearest to a point, if its copper is within reach. */
export function stretchNear(
  nets: readonly ScannedNet[],
  point: Point,
  reach: number,
  isWanted: (stretch: Stretch) => boolean,
): Hit | undefined {
  let best: Hit | undefined;
  let least = Infinity;
  for (const net of nets) {
    for (const stretch of net.stretches.filter(isWanted)) {
      const at = nearestOnPath(point, stretch.path);
      const apart = distance(point, at);
      if (apart < least && apart <= reach + 500 * stretch.width) [best, least] = [{ net, stretch, at }, apart];
    }
  }
  return best;
}

/** The net of the track on a layer that is nearest to a point, if its copper is within reach. */
export function netNear({ layers, copper }: Artwork, layer: string, point: Point, reach: number): string | undefined {
  const index = layers.indexOf(layer);
  let best: string | undefined;
  let least = reach;
  for (const { kind, layer: own, net, points, radius } of copper) {
    if (kind !== 'track' || own !== index) continue;
    const path = Array.from({ length: points.length / 2 }, (_, k): Point => [points[2 * k], points[2 * k + 1]]);
    const apart = distance(point, nearestOnPath(point, path)) - radius;
    if (apart <= least) [best, least] = [net, apart];
  }
  return best;
}

/** What the user is looking at. It is held by name and place, and so outlasts a new scan. */
export const useScanSelection = defineStore('scan selection', () => {
  const documents = useDocuments();
  const scan = useScan();
  const netName = ref<string>();
  const place = shallowRef<{ at: Point; layer: string }>();
  const chosenCopper = ref<string>();
  const hiddenLayers = ref<readonly string[]>([]);
  const viewport = shallowRef<Viewport>();
  /** A part of the board to bring into sight. Each request is a new object. */
  const wanted = shallowRef<Box>();
  let tab = documents.activeId;

  watch(
    () => scan.isShown && documents.activeId,
    (id) => {
      if (id === false || id === tab || documents.active?.view !== 'scan') return;
      tab = id;
      netName.value = place.value = chosenCopper.value = viewport.value = undefined;
      hiddenLayers.value = [];
    },
    { flush: 'sync' },
  );

  const named = (name?: string | null): ScannedNet | undefined => scan.nets.find((net) => net.name === name);
  const net = computed(() => named(netName.value) ?? named(scan.findings.at(0)?.nets[0]) ?? scan.nets.at(0));
  /** The net, or both of its pair. */
  const line = computed(() => scan.nets.filter(({ name }) => name === net.value?.name || name === net.value?.partner));
  const hit = computed(() => {
    const { at, layer } = place.value ?? {};
    return at && net.value && stretchNear([net.value], at, 0.1, (stretch) => stretch.layer === layer);
  });
  const cutLine = computed(
    () => hit.value && scan.live && stretchAsLine(scan.live.plan, hit.value.net, hit.value.stretch),
  );
  const copper = computed({
    get: () =>
      [chosenCopper.value, scan.artwork?.layers[0]].find((layer) => layer && scan.artwork?.layers.includes(layer)) ??
      '',
    set: (layer) => (chosenCopper.value = layer),
  });

  function pick(found?: Hit): void {
    if (found) netName.value = found.net.name;
    place.value = found && { at: found.at, layer: found.stretch.layer };
  }

  function pickNet(name: string): void {
    [netName.value, place.value] = [name, undefined];
  }

  function showNet(name: string): void {
    pickNet(name);
    if (named(name)?.stretches.length) wanted.value = boxOfNets(line.value);
  }

  function showPlace(found: Hit): void {
    pick(found);
    wanted.value = boxAround(found.at);
  }

  function showFinding({ nets, at, layer, plane }: ListedFinding): void {
    pick(
      stretchNear(
        nets.flatMap((name) => named(name) ?? []),
        at,
        1,
        (stretch) => stretch.layer === layer,
      ),
    );
    chosenCopper.value = plane ?? layer;
    hiddenLayers.value = hiddenLayers.value.filter((hidden) => hidden !== layer);
    wanted.value = boxAround(at);
  }

  function openLine(): void {
    if (cutLine.value) documents.add(cutLine.value);
  }

  return {
    net,
    line,
    hit,
    cutLine,
    copper,
    hiddenLayers,
    viewport,
    wanted,
    pick,
    pickNet,
    showNet,
    showFinding,
    showPlace,
    openLine,
  };
});
