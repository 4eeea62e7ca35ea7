import { UnmetError } from '../../errors';
import { triangleRule } from '../../fem/quadrature';
import { measure } from '../../fem/stiffness';
import type { Mesh } from '../../geometry/mesh';
import { Arnoldi, type RitzPair } from '../../numerics/arnoldi';
import { abs, div, ONE } from '../../numerics/complex';
import { innerProduct, norm2, scatteredVector } from '../../numerics/sparse/krylov';
import { waveAt, type Place, type WaveSample } from '../frequency/wave-fields';
import { WaveSystem } from '../frequency/wave-system';
import { surfacesOf, wallPoints, wallSums, type WallPoint } from '../frequency/wave-walls';
import type { Guide } from './guide';
import type { Wave, WaveNode } from './types';

/** An eigenvalue with a smaller imaginary part than this, relatively, is real and repeated. */
const NEARLY_REAL = 1e-5;

/** One mode at one wavenumber. */
export interface Solution {
  readonly node: WaveNode;
  /** Samples of the magnetic field across the line, of unit length. The same mode nearby has much the same. */
  readonly signature: Float64Array;
  /** From 0 for a TM mode to 1 for a TE mode: the share of H in the fields along the line. */
  readonly magneticShare: number;
  /** Present where the fields were kept. */
  readonly kept?: Pick<Wave, 'surfaces' | 'fieldsAt'>;
}

export interface SpectrumRequest {
  readonly k: number;
  readonly count: number;
  /** The relative residual to reach. The error of εeff goes as its square. */
  readonly tolerance: number;
  /** The lowest cutoff above zero, which sets the scale of the eigenvalues. */
  readonly firstCutoff: number;
  readonly keepsFields?: boolean;
}

/** Solves a guide of several materials in full, at any wavenumber. */
export class Spectrum {
  private readonly system: WaveSystem;
  private readonly walls: WallPoint[];
  private readonly probes: (Place & { readonly scale: number })[];

  constructor(
    private readonly guide: Guide,
    private readonly mesh: Mesh,
    private readonly degree: number,
    private readonly checkpoint?: () => void,
  ) {
    const { regions, looseCount: signalCount, scene } = guide;
    this.system = new WaveSystem(mesh, { degree, regions, signalCount, groundedFarAway: true, checkpoint });
    this.walls = wallPoints(scene, mesh, degree);
    // The same points whatever the degree, so that signatures can be compared across degrees.
    const points = triangleRule(degree, 2, 1);
    this.probes = Array.from(mesh.region).flatMap((_, element) =>
      points.weight.map((weight, index) => {
        const area = weight * measure(mesh, element, points.xi[index], points.eta[index], 1);
        return { element, points, index, scale: Math.sqrt(area) };
      }),
    );
  }

  /** The modes with the greatest εeff, evanescent ones included, slowest first. */
  solve(request: SpectrumRequest): Solution[] {
    const { k, count, tolerance, firstCutoff } = request;
    const { system, guide } = this;
    // No mode is slower than the densest material.
    const shift = guide.densest * 1.001 + 0.2 * (firstCutoff / k) ** 2;
    system.assemble(k);
    system.factor(shift);
    const invert = (field: Float64Array): Float64Array => {
      this.checkpoint?.();
      return system.invert(field);
    };
    // Two starts find both polarisations of a round guide.
    const starts = Array.from({ length: Math.max(2, guide.looseCount) }, (_, seed) =>
      invert(invert(scatteredVector(system.space.unknownCount, seed))),
    );
    const arnoldi = new Arnoldi(invert, starts);
    const first = 3 * count + 6 * starts.length;
    for (let size = first; size <= 6 * first; size = Math.ceil(1.3 * size)) {
      const pairs = arnoldi.pairsWithin(size).slice(0, count);
      if (pairs.every(({ residual }) => residual < tolerance)) {
        return pairs.map((pair) => this.solutionOf(pair, shift, request));
      }
    }
    throw new UnmetError('the modes lie too close together to be told apart; ask for fewer, or at a lower frequency');
  }

  release(): void {
    this.system.release();
  }

  private solutionOf({ value, vector }: RitzPair, shift: number, { k, keepsFields }: SpectrumRequest): Solution {
    const { system, mesh, degree } = this;
    const field = vector();
    const coefficients = system.coefficientsOf(field);
    const read = (place: Place): WaveSample => waveAt(mesh, degree, k, coefficients, place);
    const signature = new Float64Array(2 * this.probes.length);
    let [alongH, alongE] = [0, 0];
    this.probes.forEach((probe, i) => {
      const { hx, hy, axial, curl } = read(probe);
      alongH += (probe.scale * curl) ** 2;
      alongE += (probe.scale * k * axial) ** 2;
      signature[2 * i] = probe.scale * hx;
      signature[2 * i + 1] = probe.scale * hy;
    });
    const length = norm2(signature);

    const offset = div(ONE, value);
    const isComplex = Math.abs(value.im) > NEARLY_REAL * abs(value);
    const epsEff = shift + offset.re;
    const power = innerProduct(field, system.pencil.times('second', field));
    // A complex mode carries no power, so loss is no small change to it.
    const perPower = isComplex ? 0 : 1 / power;
    const current = (wall: Place): number => {
      const { hx, hy, curl } = read(wall);
      return k * k * perPower * (epsEff * (hx * hx + hy * hy) + curl * curl);
    };
    const node = {
      k,
      betaSquared: k * k * epsEff,
      twist: isComplex ? k * k * Math.abs(offset.im) : 0,
      shares: system.electricEnergies(k, [epsEff], [field]).map(([[energy]]) => perPower * energy),
      walls: wallSums(this.walls, current),
    };
    const index = Math.sqrt(Math.abs(epsEff));
    const fieldsAt: Wave['fieldsAt'] = (place) => {
      const { ex, ey, hx, hy, axial, curl } = read(place);
      return { electric: [ex, ey, index * k * axial], magnetic: [-index * hy, index * hx, curl] };
    };
    const kept = keepsFields ? { surfaces: surfacesOf(this.walls), fieldsAt } : undefined;
    const magneticShare = alongH / (alongH + Math.abs(epsEff) * alongE);
    return { node, signature: signature.map((entry) => entry / length), magneticShare, kept };
  }
}
