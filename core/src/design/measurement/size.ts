import { InputError } from '../../errors';
import { atPoints } from '../../networks/sampled/network';
import type { DesignFile } from '../types';
import { measuredLinesOf, withMeasurement } from './edit';
import { packNetwork, unpackNetwork } from './stored';
import type { StoredNetwork } from './types';

/** Of packed data. It leaves a megabyte of a design's eight for its models and notes. */
export const MAX_MEASURED_BYTES = 7 * 2 ** 20;
const FEWEST_POINTS = 20;
/** Noise data are neither packed nor thinned. This is the most that a saved point of them takes. */
const NOISE_POINT_BYTES = 300;

function storedIn(file: DesignFile): StoredNetwork[] {
  return measuredLinesOf(file).flatMap(({ networks = [], switchTerms = [] }) => [...networks, ...switchTerms]);
}

/** Keeps one point in every few. A grid of whole multiples of its step stays one, as the time domain needs. */
function thinned(stored: StoredNetwork, most: number): StoredNetwork {
  if (stored.points <= most) return stored;
  const network = unpackNetwork(stored);
  const stride = Math.ceil(stored.points / most);
  const kept: number[] = [];
  for (let k = network.frequencies[0] === 0 ? 0 : stride - 1; k < stored.points; k += stride) kept.push(k);
  const { points, data } = packNetwork(atPoints(network, kept), stored.name);
  return { ...stored, points, data, thinnedFrom: stored.thinnedFrom ?? stored.points };
}

/** The measurement with few enough points to be saved. The densest networks give way first, and all alike. */
export function withinSizeLimit(file: DesignFile): DesignFile {
  const lines = measuredLinesOf(file);
  const all = storedIn(file);
  const tables = lines.reduce((sum, { table }) => sum + (table?.data.length ?? 0), 0);
  const noise = all.reduce((sum, stored) => sum + NOISE_POINT_BYTES * (stored.noise?.length ?? 0), 0);
  const sizeAt = (most: number): number =>
    all.reduce((sum, { data, points }) => sum + data.length * Math.min(1, most / points), tables + noise);
  if (sizeAt(Infinity) <= MAX_MEASURED_BYTES) return file;

  const densest = Math.max(0, ...all.map(({ points }) => points));
  let most = densest;
  for (let stride = 2; sizeAt(most) > MAX_MEASURED_BYTES; stride++) {
    most = Math.ceil(densest / stride);
    if (most < FEWEST_POINTS) {
      throw new InputError('', `a design holds at most ${MAX_MEASURED_BYTES / 2 ** 20} MB of measured data`);
    }
  }
  const thin = (networks: readonly StoredNetwork[]): StoredNetwork[] => networks.map((one) => thinned(one, most));
  return withMeasurement(file, {
    lines: lines.map((line) => ({
      ...line,
      ...(line.networks && { networks: thin(line.networks) }),
      ...(line.switchTerms && { switchTerms: thin(line.switchTerms) }),
    })),
  });
}

/** What is to be said of how a network was read and kept. */
export function storageWarnings({ name, points, thinnedFrom, warnings = [] }: StoredNetwork): string[] {
  const limit = `a design holds at most ${MAX_MEASURED_BYTES / 2 ** 20} MB of measured data`;
  const thinning = thinnedFrom ? [`Only ${points} of its ${thinnedFrom} points are kept, as ${limit}.`] : [];
  return [...warnings, ...thinning].map((warning) => `${name}: ${warning}`);
}

/** The same for all of a measurement's files. */
export function measurementDoubts(file: DesignFile): string[] {
  return storedIn(file).flatMap(storageWarnings);
}
