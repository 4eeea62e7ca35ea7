import {
  flatShortTransformer,
  quarterWaveReflection,
  quarterWaveTransformer,
  rippleShortTransformer,
  shortSections,
} from '../../networks/transformers';
import type { SizedLine } from '../sized-line';
import { centreOf, eased, isMet, type Attempt } from '../attempt';
import { buildCascade } from '../cascade';
import type { ComponentType } from '../component-type';
import { checkMatching, reflectionAt, type MatchingSpec } from '../matching';
import { AUTO, choice, limits, matching, measured } from '../fields';

export interface TransformerSpec extends MatchingSpec {
  readonly kind: 'transformer';
  readonly response: 'chebyshev' | 'binomial' | 'short-ripple' | 'short-flat';
  readonly sections?: number;
}

const MOST_SECTIONS = 12;
/** How many sections more than the ideal design needs are tried on the real line. */
const SPARE_SECTIONS = 3;

function attemptTransformer(spec: TransformerSpec, line: SizedLine): Attempt {
  const { response, zSource, zLoad, from, to } = spec;
  const ends = [zSource, zLoad] as const;
  if (response === 'short-flat') {
    return buildCascade(
      line,
      spec,
      'Short transformer, maximally flat',
      shortSections(flatShortTransformer(zLoad / zSource), ends),
    );
  }
  if (response === 'short-ripple') {
    const { angle, lengthRatio } = rippleShortTransformer(zLoad / zSource, to / from);
    return buildCascade(
      line,
      spec,
      'Short transformer, equal ripple',
      shortSections({ angle: (angle * centreOf(spec)) / from, lengthRatio }, ends),
    );
  }
  const withCount = (count: number): Attempt => {
    const title = `${response === 'binomial' ? 'Binomial' : 'Chebyshev'} transformer, ${count} section${count > 1 ? 's' : ''}`;
    const attempt = buildCascade(line, spec, title, quarterWaveTransformer(response, count, ends, to / from));
    return { ...attempt, ...(!spec.sections && count < MOST_SECTIONS && { larger: { sections: count + 1 } }) };
  };
  let least = 1;
  while (
    least < MOST_SECTIONS &&
    quarterWaveReflection(response, least, ends, to / from) > reflectionAt(spec.returnLoss)
  )
    least++;
  const first = spec.sections ?? least;
  let best = withCount(first);
  if (isMet(best) || !best.checks) return best;
  for (
    let count = Math.max(least, first + 1);
    count <= Math.min(MOST_SECTIONS, Math.max(least, first) + SPARE_SECTIONS);
    count++
  ) {
    const next = withCount(count);
    if (spec.sections && isMet(next)) return { ...best, remedies: [{ sections: count }, eased(best.checks ?? [])] };
    if (isMet(next)) return next;
    if (!spec.sections && (next.checks?.[0].value ?? 0) > (best.checks?.[0].value ?? 0)) best = next;
  }
  return best;
}

export const transformer: ComponentType<TransformerSpec> = {
  kind: 'transformer',
  fields: [
    choice('response', 'Response', {
      chebyshev: 'Chebyshev',
      binomial: 'Binomial',
      'short-ripple': 'Short, equal ripple',
      'short-flat': 'Short, maximally flat',
    }),
    ...matching,
    measured('count', 1, MOST_SECTIONS)('sections', 'Sections', {
      ...AUTO,
      when: ({ response }) => !String(response).startsWith('short'),
    }),
    ...limits('Width'),
  ],
  signals: () => 1,
  check: checkMatching,
  design: (spec, line) => attemptTransformer(spec, line()),
};
