import type { Network } from '../lines/network/scattering';
import { SCAN_LIMITS, type NetEntry } from '../studies/scan/types';
import { touchstoneText } from './touchstone';
import { warningLines } from './warning-lines';

/** A scanned net's two-port, with what it is and what it leaves out. */
export function chainTouchstone(network: Network, { name, partner }: NetEntry, warnings: readonly string[]): string {
  const subject = partner === null ? `Net: ${name}` : `Pair: ${name} and ${partner}, as a differential two-port`;
  const comments = [subject, `Limits: ${SCAN_LIMITS}`, ...warningLines(warnings)];
  return touchstoneText(network, { comments });
}
