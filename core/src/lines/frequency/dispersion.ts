import { LIGHT_SPEED } from '../../constants';
import { outlined, outlineGap, sizeOf, solidGap } from '../../geometry/gaps';
import { borrowing } from '../../numerics/kernel';
import { combine, congruence, identity, multiply, type Matrix } from '../../numerics/matrix';
import { generalisedEigen, spectralSum } from '../../numerics/symmetric-eigen';
import { isSignal } from '../nets';
import { copiesOf, isGroundedFarAway, type Scene } from '../scene';
import type { Attempt } from '../static/attempt';
import { plainMesh } from './plain-mesh';
import type { SeriesAt } from './series';
import { hasSeparateGrounds, withVias } from './stitching';
import type { Band } from './types';
import { WaveModes } from './wave-modes';
import { distance, Tracker, type Matrices, type Piece } from './wave-tracker';

/** Tolerances outside this range are taken as its ends. */
const [FINEST, COARSEST] = [1e-6, 1e-4];
/** The line's size in radians of the densest dielectric: below the first it is static, above the last unresolved. */
const [STATIC_SIZE, FIRST_STEP, LARGEST_SIZE] = [1e-3, 0.125, 150];
/** The same limit on its distance from ground, across which the mesh is coarser than along its metal. */
const LARGEST_GAP = 15;
/**
 * The heat within r of a square corner goes as r^⅓, and is extrapolated from the last rings. That misses some of it at any
 * degree: up to this share of its change with frequency. Each further ring leaves at most two thirds of that.
 */
const CORNER_SHARE = 0.02;
const RINGS_PER_DECADE = 6;

/** How far the line has moved from its static constants. Capacitances are in units of ε0, and inductance of μ0. */
export interface Change {
  readonly capacitance: Matrix;
  readonly inductance: Matrix;
  readonly shares: Matrix[];
  /** The T for which T·Z·Tᵀ is the metal's impedance under the modes' own currents, if Z is that under static ones. */
  readonly crowding: Matrix;
  /** Gives the voltages along the paths to ground from those that carry the power. */
  readonly pathVoltage: Matrix;
}

/** Estimates of the relative error that the full-wave solves add to each figure. */
export interface DispersionError {
  readonly epsEff: number;
  readonly z0: number;
  readonly conductorLoss: number;
}

export interface Dispersion {
  /** Where the modes could be followed no further, in Hz. Above it the change is held. */
  readonly lostAt: number | undefined;
  /** Where the modes mix with another within the band. The change is bridged from one side to the other. */
  readonly crossings: readonly Band[];
  readonly isStitched: boolean;
  readonly isBonded: boolean;
  readonly interpolationError: number;
  at(frequency: number): Change;
  /** The first call solves the band again, one degree lower. It leaves out what `lostAt` warns of. */
  errorAt(frequency: number): DispersionError;
}

export interface DispersionSettings {
  /** The relative error to aim for, from 1e-6 to the default of 1e-4. */
  readonly tolerance?: number;
  readonly checkpoint?: () => void;
}

/** The greatest distance from a signal to its nearest ground. */
function gapToGround({ section, signals }: Scene): number {
  const grounds = section.conductors.filter((other) => other.ground).map(({ shape }) => outlined(shape));
  const wall = section.enclosure && outlined(section.enclosure);
  const gapsOf = (name: string): number[] =>
    section.conductors
      .filter((part) => isSignal(part) && part.name === name)
      .map(({ shape }) => outlined(shape))
      .flatMap((body) => [
        ...grounds.map((ground) => solidGap(body, ground)),
        ...section.groundPlanes.map((y) => Math.max(body.box.y0 - y, y - body.box.y1)),
        wall ? outlineGap(body, wall) : Infinity,
      ]);
  return Math.max(...signals.map(({ name }) => Math.min(...gapsOf(name))));
}

/** Follows the full-wave modes up from k = 0 and interpolates between them. A uniform or small line has no dispersion. */
export function dispersionOf(attempt: Attempt, band: Band, settings: DispersionSettings = {}): Dispersion | undefined {
  const { symmetries, regions, permittivityRange, snap } = attempt;
  const { checkpoint } = settings;
  const perHertz = (2 * Math.PI * attempt.scene.unit) / LIGHT_SPEED;
  const gap = gapToGround(attempt.scene) * Math.sqrt(permittivityRange[1]);
  const size = Math.max(gap, (sizeOf(attempt.scene.driven) / 2) * Math.sqrt(permittivityRange[1]));
  if (permittivityRange[0] === permittivityRange[1] || band.to * perHertz * size < STATIC_SIZE) return undefined;

  const tolerance = Math.max(FINEST, Math.min(COARSEST, settings.tolerance ?? COARSEST));
  const degree = Math.ceil(-Math.log10(tolerance) - 1.3);
  const scene = withVias(attempt.scene);
  const extraRings = Math.round(RINGS_PER_DECADE * Math.log10(COARSEST / tolerance));
  // Only the change from k = 0 is used, so the static error of this coarser mesh cancels.
  const mesh = plainMesh(scene, symmetries.mirrors, {
    tolerance: 10 * tolerance,
    degree,
    snap,
    // The heat at a corner is extrapolated from a ring, so each needs at least one.
    extraRings: 1 + extraRings,
    checkpoint,
  });
  const track = (order: number): Track =>
    borrowing(new WaveModes(scene, mesh, order, regions, tolerance / 2, checkpoint), (solver) => {
      const tracker = new Tracker(solver, {
        copies: copiesOf(symmetries.mirrors),
        // A bus is wide for its number of tracks, each of which disperses no sooner for that.
        firstStep: (FIRST_STEP / size) * Math.sqrt(Math.max(1, scene.signals.length / 2)),
        largest: Math.min(LARGEST_SIZE / size, LARGEST_GAP / gap),
        tolerance: 2 * tolerance,
      });
      return { atRest: tracker.atRest, ...tracker.cover(band.from * perHertz, band.to * perHertz) };
    });

  const fine = track(degree);
  let coarse: Track | undefined;
  const atCorners = mesh.fan.some((fan) => fan >= 0) ? CORNER_SHARE * (2 / 3) ** extraRings : 0;
  return {
    lostAt: fine.lostAt === undefined ? undefined : fine.lostAt / perHertz,
    crossings: crossingsOf(fine.pieces).map(({ from, to }) => ({ from: from / perHertz, to: to / perHertz })),
    isStitched: scene !== attempt.scene,
    isBonded: hasSeparateGrounds(mesh, isGroundedFarAway(scene)),
    interpolationError: Math.max(0, ...fine.pieces.map(({ error, isMixed }) => (isMixed ? 0 : error))),
    at: (frequency) => changeAt(fine, frequency * perHertz),
    errorAt: (frequency) => errorAt(fine, (coarse ??= track(degree - 1)), frequency * perHertz, atCorners),
  };
}

/** The metal's impedance, moved from the static currents onto the modes' own. @param external L with perfect metal. */
export function withOwnCurrents(series: SeriesAt, external: Matrix, change: Change | undefined): SeriesAt {
  if (!change) return series;
  const moved = (matrix: Matrix): Matrix => congruence(change.crowding, matrix);
  const L = combine(1, external, 1, moved(combine(1, series.L, -1, external)));
  return { ...series, R: moved(series.R), L, roughR: moved(series.roughR) };
}

interface Track {
  readonly atRest: Matrices;
  readonly pieces: Piece[];
  readonly lostAt: number | undefined;
}

function pieceAt({ pieces }: Track, k: number): Piece {
  return pieces.find(({ to }) => k <= to) ?? pieces[pieces.length - 1];
}

function changeAt(track: Track, k: number): Change {
  const piece = pieceAt(track, k);
  const matrices = piece.at(Math.max(piece.from, Math.min(piece.to, k)));
  const [capacitance, inductance, , voltage, ...shares] = matrices.map((matrix, i) =>
    combine(1, matrix, -1, track.atRest[i]),
  );
  const [crowded, atRest] = [matrices[2], track.atRest[2]];
  const root = spectralSum(generalisedEigen(crowded, atRest), (ratio) => Math.sqrt(Math.max(0, ratio)));
  const pathVoltage = combine(1, identity(voltage.length), 1, voltage);
  return { capacitance, inductance, shares, crowding: multiply(atRest, root), pathVoltage };
}

function errorAt(fine: Track, coarse: Track, k: number, atCorners: number): DispersionError {
  const piece = pieceAt(fine, k);
  const within = Math.max(piece.from, Math.min(piece.to, k));
  const [solved, rough] = [piece.at(within), changeAt(coarse, k)];
  const capacitance = distance(combine(1, fine.atRest[0], 1, rough.capacitance), solved[0]);
  const inductance = distance(combine(1, fine.atRest[1], 1, rough.inductance), solved[1]);
  const crowding =
    distance(congruence(rough.crowding, fine.atRest[2]), solved[2]) + atCorners * distance(fine.atRest[2], solved[2]);
  // The first piece is exact at k = 0, and its error grows as k².
  const interpolation = piece.error * (piece.from === 0 ? Math.min(1, ((2 * k) / piece.to) ** 2) : 1);
  const epsEff = capacitance + inductance + interpolation;
  return { epsEff, z0: epsEff / 2, conductorLoss: crowding + epsEff / 2 + interpolation };
}

/** The runs of mixed pieces. */
function crossingsOf(pieces: readonly Piece[]): Band[] {
  const runs: { from: number; to: number }[] = [];
  for (const { from, to } of pieces.filter(({ isMixed }) => isMixed)) {
    const last = runs.at(-1);
    if (last?.to === from) last.to = to;
    else runs.push({ from, to });
  }
  return runs;
}
