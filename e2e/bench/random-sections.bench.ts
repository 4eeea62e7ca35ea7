import { InputError } from '@core/errors';
import { analyzeSection } from '@core/lines/analyze';
import { disagreementsOf } from '../../core/test/lines/cross-checks';
import { randomRealSection } from '../../core/test/lines/random-materials';
import type { Row } from './measure';

const COUNT = Number(process.env.SECTIONS ?? 10_000);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);

/** Slivers, tangents, near misses and repeated points at every scale, of real materials, each checked against its twins. */
export async function measure(): Promise<Row[]> {
  const counts = { met: 0, wide: 0, shorted: 0, unresolved: 0, wrong: 0 };
  let slowest = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
    const section = randomRealSection(seed, true);
    const note = (outcome: keyof typeof counts, reason: unknown): void => {
      counts[outcome]++;
      console.error(`Seed ${seed} is ${outcome}:`, reason);
    };
    try {
      const line = analyzeSection(section);
      const disagreements = disagreementsOf(section, line);
      slowest = Math.max(slowest, line.ms);
      if (disagreements.length > 0) note('wrong', `it disagrees with ${disagreements.join(' and ')}`);
      else if (line.converged) counts.met++;
      else note('wide', line.reached);
    } catch (error) {
      if (!(error instanceof InputError)) note('wrong', error);
      else if (error.field === 'section') note('unresolved', error.reason);
      else counts.shorted++;
    }
  }
  return [
    { what: `Of ${COUNT} sections: bracketed to 1e-4`, value: counts.met, unit: '' },
    { what: 'Bracketed more widely, and said so', value: counts.wide, unit: '' },
    { what: 'Refused as shorted or malformed', value: counts.shorted, unit: '' },
    { what: 'Refused as beyond resolving', value: counts.unresolved, unit: '' },
    { what: 'Crashed, NaN or in disagreement', value: counts.wrong, unit: '', target: { under: 1 } },
    { what: 'Slowest solve', value: slowest, unit: 'ms' },
  ];
}
