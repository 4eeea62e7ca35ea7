import { EPSILON_0, ETA_0, LIGHT_SPEED, MU_0 } from '../constants';
import { relativePermittivity } from '../lines/frequency/dielectric';
import { scale, type Complex } from '../numerics/complex';
import type { Currents, Family } from './currents';
import type { Medium, Stack } from './layout';
import type { Block, Workspace } from './workspace';

/**
 * The parts of what one mode of the box adds to the impedance between two currents, in the kernel's order. `charge` goes
 * as 1/ω at low frequency, and the others as ω.
 */
export const PARTS = {
  /** Between two cells' charges: (Z_TM − Z_TE)/k². */
  charge: 0,
  /** Between parallel rooftops: Z_TE. */
  current: 1,
  /** What a via has beyond the charge that it brings: with any charge, and with a via. */
  viaCharge: 2,
  via: 3,
} as const;

/** One part of the Green's function, between two families. If they differ, its transpose counts too. */
export interface Term<Kind extends Family = Family> {
  readonly part: number;
  readonly left: Kind;
  readonly right: Kind;
}

export function termsOf<Kind extends Family>({ charges, rooftops, vias }: Currents<Kind>): Term<Kind>[] {
  const terms = [
    { part: PARTS.charge, left: charges, right: charges },
    ...rooftops.map((family) => ({ part: PARTS.current, left: family, right: family })),
    { part: PARTS.viaCharge, left: vias, right: charges },
    { part: PARTS.via, left: vias, right: vias },
  ];
  return terms.filter(({ left }) => left.places.length > 0);
}

/** The Green's function of a box, for a list of modes. */
export class Green {
  private readonly parts: number;
  private readonly wavenumbers: number;
  /** Rows 2·part and 2·part + 1 have the real and imaginary parts for each mode. */
  readonly values: Block;

  /** @param modes The wavenumber of each in the plane. A mode of 0 gives zeros. */
  constructor(
    private readonly workspace: Workspace,
    private readonly stack: Stack,
    private readonly modes: ArrayLike<number>,
    terms: readonly Term[],
  ) {
    this.parts = terms.some(({ part }) => part === PARTS.via) ? 4 : 2;
    this.wavenumbers = workspace.blockOf([modes]).address;
    this.values = workspace.block(2 * this.parts, modes.length);
  }

  setFrequency(frequency: number): void {
    const { substrate, cover, metal, air, lid } = this.stack;
    const omega = 2 * Math.PI * frequency;
    const [below, above] = [omegaEpsilon(substrate, frequency), omegaEpsilon(cover, frequency)];
    this.workspace.routines.green(
      this.values.address,
      this.values.stride,
      this.parts,
      this.wavenumbers,
      this.modes.length,
      omega * MU_0,
      below.re,
      below.im,
      above.re,
      above.im,
      Math.sqrt((omega * MU_0) / (2 * metal.sigma)),
      lid === 'open' ? ETA_0 : 0,
      substrate.h,
      air,
      metal.t,
    );
  }
}

function omegaEpsilon({ er, tanD, at, sigma }: Medium, frequency: number): Complex {
  return scale(relativePermittivity({ y: er, tanD, at, sigma }, frequency), 2 * Math.PI * frequency * EPSILON_0 * er);
}

/** In the densest medium. */
export function wavenumberIn({ substrate, cover }: Stack, frequency: number): number {
  return (2 * Math.PI * frequency * Math.sqrt(Math.max(substrate.er, cover.er))) / LIGHT_SPEED;
}

/** Modes below twice the wavenumber at the top of the band. Only these can resonate in it, or near it. */
export const roughWavenumber = (stack: Stack, top: number): number => 2 * wavenumberIn(stack, top);
