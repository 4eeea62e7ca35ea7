import { colourTable, MAP_SIZE, paintField, toScreen, type ColourScale, type Viewport } from '@core/doors/drawing';
import type { CurrentPicture } from '@core/doors/line';
import type { UnitSystem } from '@core/doors/quantities';
import { isDark } from '../../../ui/theme';
import type { Painting } from '../drawing/painting';

/** Decibels under the largest value, since the current at an edge is many times that in the return path. */
const RANGE = 50;
/** The current inside the metal is drawn once a skin depth covers this many pixels. */
const VISIBLE_SKIN = 1.5;

/** The length that the current is given for, and its size in metres. */
const PER = { metric: { unit: 'mm', size: 1e-3 }, inch: { unit: 'mil', size: 25.4e-6 } };

type CurrentScale = ColourScale & { readonly isInside: boolean; readonly system: UnitSystem };

function levels(values: Float32Array, unit: number): Float32Array {
  return values.map((value) => 20 * Math.log10(Math.max(value / unit, 1e-30)));
}

function levelsOf(picture: CurrentPicture, isInside: boolean, system: UnitSystem): Float32Array {
  const { size } = PER[system];
  return isInside ? levels(picture.density, 1 / size ** 2) : levels(picture.surfaceCurrent, 1 / size);
}

function currentScale(picture: CurrentPicture, view: Viewport, system: UnitSystem): CurrentScale {
  const isInside = picture.density.length > 0 && picture.skinDepth * view.scale >= VISIBLE_SKIN;
  const max = Math.ceil(levelsOf(picture, isInside, system).reduce((a, b) => Math.max(a, b), -200));
  const { unit } = PER[system];
  const label = isInside ? `|J|, dB(A/${unit}²)` : `Surface, dB(A/${unit})`;
  return { map: 'viridis', min: max - RANGE, max, label, isInside, system };
}

function paintCurrent(
  context: CanvasRenderingContext2D,
  picture: CurrentPicture,
  view: Viewport,
  scale: CurrentScale,
): void {
  const dark = isDark.value;
  const values = levelsOf(picture, scale.isInside, scale.system);
  if (scale.isInside) {
    const image = new ImageData(view.width, view.height);
    paintField(image, view, picture, values, scale, dark);
    context.putImageData(image, 0, 0);
    return;
  }
  const colours = colourTable(scale.map, dark);
  Object.assign(context, { lineWidth: 4 * devicePixelRatio, lineCap: 'round' });
  // The strongest last, so that a crowded corner stays in sight.
  for (const k of [...values.keys()].sort((a, b) => values[a] - values[b])) {
    const place = 4 * Math.round((MAP_SIZE - 1) * Math.max(0, (values[k] - scale.min) / RANGE));
    const [x0, y0, x1, y1] = picture.surface.subarray(4 * k, 4 * k + 4);
    context.strokeStyle = `rgb(${colours.subarray(place, place + 3).join()})`;
    context.beginPath();
    context.moveTo(...toScreen(view, [x0, y0]));
    context.lineTo(...toScreen(view, [x1, y1]));
    context.stroke();
  }
}

export function currentPainting(picture: CurrentPicture, system: UnitSystem): Painting {
  return {
    origin: picture.origin,
    scaleIn: (seen) => currentScale(picture, seen, system),
    paint: (pen, view, seen) => paintCurrent(pen, picture, view, currentScale(picture, seen, system)),
  };
}
