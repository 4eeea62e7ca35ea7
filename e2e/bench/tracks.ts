import type { CrossSection } from '@core/lines/section';

/** Copper tracks 0.2 mm wide and apart, on 0.2 mm of FR-4. */
export function tracks(count: number): CrossSection {
  const conductors = Array.from({ length: count }, (_, i) => ({
    name: `track ${i + 1}`,
    shape: { kind: 'rect', x0: 4e-4 * i, y0: 2e-4, x1: 4e-4 * i + 2e-4, y1: 2.18e-4 } as const,
  }));
  const substrate = { er: 4.2, tanD: 0.02, shape: { kind: 'layer', y0: 0, y1: 2e-4 } } as const;
  return { conductors, groundPlanes: [0], dielectrics: [substrate] };
}
