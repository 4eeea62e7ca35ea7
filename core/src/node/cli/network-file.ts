import { basename } from 'node:path';
import type { DesignFile } from '../../design/types';
import { InputError } from '../../errors';
import { quoted } from '../../expressions/wording';
import { MAX_IMPORT_BYTES } from '../../formats/readers';
import { isTouchstoneName, TOUCHSTONE_SIGNATURE } from '../../formats/touchstone-reader/recognise';
import { readNetwork, type NetworkData } from '../library/network';
import { isFile, readStart } from '../library/read-file';
import type { Setting } from './flags';

/** What the flags change in a line or a component that is simulated. */
export interface DesignFlags {
  readonly length?: string;
  readonly reference?: string;
  readonly set?: Setting[];
}

function isTouchstone(path: string): boolean {
  if (isTouchstoneName(path) || path.startsWith('/dev/')) return true;
  return isFile(path) && TOUCHSTONE_SIGNATURE.test(new TextDecoder().decode(readStart(path, 256)).trimStart());
}

async function simulatedDesign(name: string, { length, reference, set }: DesignFlags): Promise<DesignFile> {
  const { designOf } = await import('./designs');
  const { withFrequency } = await import('../../design/frequency');
  const design = await designOf(name, set);
  if (length === undefined && reference === undefined) return design;
  return withFrequency(design, {
    ...(length !== undefined && { length }),
    ...(reference !== undefined && { reference }),
  });
}

/** The design of `--against`, whose faults are told apart from those of the measurement. */
export async function designAgainst(name: string | undefined, flags: DesignFlags): Promise<DesignFile | undefined> {
  try {
    return name === undefined ? undefined : await simulatedDesign(name, flags);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`--against ${name}`, error.message) : error;
  }
}

/** One network of a measurement: the first, or that which has the name. */
async function networkIn(design: DesignFile, name: string | undefined): Promise<NetworkData> {
  const { networksOf } = await import('../../design/measurement/edit');
  const { storageWarnings } = await import('../../design/measurement/size');
  const { unpackNetwork } = await import('../../design/measurement/stored');
  const networks = networksOf(design);
  const stored = networks.find((network) => network.name === (name ?? network.name));
  const names = networks.map((network) => quoted(network.name)).join(', ');
  if (!stored) throw new InputError(name ? '--network' : '', `this measurement holds ${names || 'no network'}`);
  const choice = networks.length > 1 && !name ? [`This is the first of ${names}. --network chooses another.`] : [];
  return { ...unpackNetwork(stored), warnings: [...choice, ...storageWarnings(stored)] };
}

/** The measured data that an argument names, or else the design to be simulated. */
export async function subjectOf(
  path: string,
  flags: DesignFlags & { readonly network?: string; readonly against?: string },
): Promise<NetworkData | DesignFile> {
  let network: NetworkData;
  if (isTouchstone(path)) {
    const bytes = readStart(path, MAX_IMPORT_BYTES + 1);
    if (bytes.length > MAX_IMPORT_BYTES) throw new InputError('', `it is larger than ${MAX_IMPORT_BYTES / 2 ** 20} MB`);
    network = readNetwork(bytes, basename(path));
  } else {
    const design = await simulatedDesign(path, flags.against === undefined ? flags : {});
    if (design.section ?? design.component ?? !design.measurement) return design;
    network = await networkIn(design, flags.network);
  }
  const idle = (['length', 'reference', 'set'] as const).find((flag) => flags[flag] !== undefined);
  if (idle && flags.against === undefined)
    throw new InputError(`--${idle}`, 'applies to a design, not to measured data');
  return network;
}
