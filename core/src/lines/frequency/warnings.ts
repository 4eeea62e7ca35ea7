import { hertzText } from '../../expressions/hertz-text';
import type { Scene } from '../scene';
import type { Dispersion } from './dispersion';
import type { Radiation } from './radiation';
import { plateCutoff, synchronousFrequency } from './surface-waves';
import type { LineWarning } from './types';

/** Where other waves, or the reach of the mode solver, limit the line model. @param epsEff Of the fastest mode. */
export function limitsOf(
  scene: Scene,
  epsEff: number,
  cutoff: number | null,
  dispersion: Dispersion | undefined,
  radiation: Radiation | undefined,
): { surfaceWaveLimit: number | null; warnings: LineWarning[] } {
  const warnings: LineWarning[] = [];
  const warn = (above: number | null | undefined, text: (where: string) => string): void => {
    if (typeof above === 'number')
      warnings.push({ above, text: text(above < 1e3 ? 'At any frequency' : `Above ${hertzText(above, 3)}`) });
  };
  let surfaceWaveLimit: number | null = null;
  if (cutoff !== null) {
    warn(cutoff, (where) => `${where} a higher mode also propagates, and any bend or connector can excite it.`);
  } else if (Number.isFinite(scene.ceiling - scene.floor)) {
    surfaceWaveLimit = plateCutoff(scene);
    warn(surfaceWaveLimit, (where) => `${where} higher waves propagate between the planes.`);
    warn(
      synchronousFrequency(scene, epsEff),
      (where) =>
        `${where} the wave between the planes is slower than the line, which can leak into it unless vias fence it in.`,
    );
  } else {
    surfaceWaveLimit = synchronousFrequency(scene, epsEff);
    warn(
      surfaceWaveLimit,
      (where) => `${where} the line couples strongly to surface waves of the layers. That loss is not included.`,
    );
  }
  if (radiation) {
    const loss = Number(radiation.lossAt(radiation.onset).toPrecision(1));
    warn(
      radiation.onset,
      (where) =>
        `${where} the line radiates into its substrate, and that loss is not included. ` +
        `It is roughly ${loss} dB/m there, and grows as the cube of frequency.`,
    );
  }
  const crossings = dispersion?.crossings ?? [];
  const spans = crossings.map(({ from, to }) => `from ${hertzText(from, 3)} to ${hertzText(to, 3)}`);
  warn(
    crossings.at(0)?.from,
    () =>
      `The line's mode mixes with other modes of the section ${new Intl.ListFormat('en-GB').format(spans)}, and can ` +
      'lose power to them. The figures there are bridged across the crossing.',
  );
  if (dispersion?.isBonded) {
    warn(0, () => 'Dispersion takes the separate grounds as bonded by closely spaced wires, which can resonate.');
  }
  warn(
    dispersion?.lostAt,
    (where) => `${where} the line's mode could not be followed, so its dispersion is held at that value.`,
  );
  return { surfaceWaveLimit, warnings: warnings.sort((a, b) => a.above - b.above) };
}

/** What the model takes for granted because such lines are ordinarily built so. These are notes, and no cause for doubt. */
export function assumptionsOf(dispersion: Dispersion | undefined): string[] {
  return dispersion?.isStitched ? ['The side grounds are taken as stitched to the planes by closely spaced vias.'] : [];
}
