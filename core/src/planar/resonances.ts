import { LIGHT_SPEED } from '../constants';
import { findRoot } from '../numerics/roots';
import type { Layout, Stack } from './layout';

type Polarisation = 'te' | 'tm';

/** What a sheet of current on the substrate sees in one mode of a closed box without loss, but for a positive factor. */
function susceptance({ substrate, cover, air }: Stack, kind: Polarisation, k: number, frequency: number): number {
  const layer = (er: number, depth: number): number => {
    const squared = k * k - er * ((2 * Math.PI * frequency) / LIGHT_SPEED) ** 2;
    const size = Math.sqrt(Math.abs(squared));
    // γ·coth(γ·depth), which is real whether the wave travels or decays.
    const ratio = size === 0 ? 1 / depth : size / (squared > 0 ? Math.tanh(size * depth) : Math.tan(size * depth));
    return kind === 'te' ? -ratio : (er * ratio) / squared;
  };
  return layer(substrate.er, substrate.h) + layer(cover.er, air);
}

/** The lowest resonance of the empty box with a metal lid, Hz. The circuit's metal moves it a little. */
export function lowestResonance({ stack, size: [a, b] }: Layout): number {
  const modes = [
    { kind: 'tm', k: Math.PI * Math.hypot(1 / a, 1 / b) },
    { kind: 'te', k: Math.PI / Math.max(a, b) },
  ] as const;
  const [rarest, densest] = [stack.substrate.er, stack.cover.er].sort((x, y) => x - y);
  const hertz = (k: number, er: number): number => (k * LIGHT_SPEED) / (2 * Math.PI * Math.sqrt(er));
  // In one medium the TM mode is uniform in z, and no sheet of current meets it. A via does.
  let lowest = hertz(modes[0].k, rarest);
  for (const { kind, k } of modes) {
    const seen = (frequency: number): number => susceptance(stack, kind, k, frequency);
    // A lossless susceptance rises through each of its zeros, and falls only at a pole.
    for (let low = hertz(k, densest) * 1.0001; low < lowest; low *= 1.002) {
      const high = Math.min(low * 1.002, lowest * (1 - 1e-5));
      if (high > low && seen(low) < 0 && seen(high) > 0) lowest = findRoot(seen, low, high).x;
    }
  }
  return lowest;
}
