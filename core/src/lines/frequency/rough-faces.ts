import { MU_0 } from '../../constants';
import { evaluateElement } from '../../geometry/mesh';
import { patchPoint } from '../../geometry/patch';
import { contains } from '../../geometry/shapes';
import { memoise } from '../../numerics/memoise';
import { combine, scaled, type Matrix } from '../../numerics/matrix';
import { faceFinder, type Face } from '../faces';
import { imagesOf } from '../picture/unfold';
import type { Scene } from '../scene';
import type { FacedRoughness, Roughness } from '../section';
import type { EddyCurrents } from './eddy-currents';
import type { Bulk } from './metal';
import { metalsOf } from './walls';

/** Roughness acts on the current as it is spread at this frequency, in Hz, where common foils have a thin skin. */
export const CROWDING_FREQUENCY = 1e10;

/** All the surface of one metal that has one roughness. */
export interface RoughFace {
  readonly metal: Bulk;
  readonly roughness: Roughness;
  /** ∮ J_i·J_j over it for unit currents in the signals, in 1/m. */
  readonly crowding: Matrix;
}

export function hasRoughness({ bare }: Scene): boolean {
  return metalsOf(bare).some(({ roughness }) => roughness);
}

export function roughnessOn({ top, walls, ...bonded }: FacedRoughness, face: Face): Roughness {
  if (face === 'bonded') return bonded;
  return (face === 'walls' ? walls : undefined) ?? top ?? bonded;
}

/** Shares the metal's heat among its faces: each element's goes to the face that is nearest. */
export function roughFaces({ bare }: Scene, eddy: EddyCurrents): RoughFace[] {
  const { mesh, metals, mirrors } = eddy.model;
  const s = 2 * Math.PI * CROWDING_FREQUENCY;
  const images = imagesOf(mirrors);
  const finderOf = memoise((index: number) => faceFinder(bare, bare.conductors[index]));
  const kinds = new Map<string, Omit<RoughFace, 'crowding'>>();
  const centre = patchPoint();
  /** The keys in `kinds` of the faces on which an element and its mirror images lie. */
  const facesOf = (element: number): string[] => {
    const metal = metals[mesh.region[element]];
    // The models are of a skin that thins as frequency rises, which a superconductor's does not.
    if (!metal || metal.londonDepth > 0) return [];
    evaluateElement(mesh, element, 1 / 3, 1 / 3, centre);
    return images.flatMap(([signX, signY]) => {
      const [x, y] = [signX * centre[0], signY * centre[1]];
      const { parts } = metal;
      const part = parts.findLast(({ shape }) => shape && contains(shape, x, y)) ?? parts.find(({ shape }) => !shape);
      const { conductor, metal: own } = part ?? parts[0];
      if (!own.roughness) return [];
      const isFaced = conductor && (own.roughness.top ?? own.roughness.walls);
      const face = isFaced ? finderOf(bare.conductors.indexOf(conductor))(x, y) : 'bonded';
      const roughness = roughnessOn(own.roughness, face);
      const key = JSON.stringify([metal.sigma, metal.mur, roughness]);
      kinds.set(key, { metal, roughness });
      return key;
    });
  };
  const onFaces = Array.from(mesh.region, (_, element) => facesOf(element).join('\n'));
  const groups = [...new Set(onFaces)].filter((keys) => keys !== '');
  const heats = eddy.heatAt(
    s,
    onFaces.map((keys) => groups.indexOf(keys)),
    groups.length,
  );
  return [...kinds].map(([key, { metal, roughness }]) => {
    const shareOf = (keys: string): number => keys.split('\n').filter((other) => other === key).length / images.length;
    const heat = heats.reduce((sum, part, group) => combine(1, sum, shareOf(groups[group]), part), scaled(heats[0], 0));
    // Under a thin skin, the heat is half of √(s·μ/σ) · ∮ J_i·J_j.
    return { metal, roughness, crowding: scaled(heat, 2 * Math.sqrt(metal.sigma / (s * MU_0 * metal.mur))) };
  });
}
