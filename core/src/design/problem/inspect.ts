import { InputError, unlessBadInput } from '../../errors';
import type { BoundedShape, Box, Point } from '../../geometry/shapes';
import { buildProblem } from '../../pde/build';
import { keysOfSides } from '../../pde/conditions';
import { curveReader } from '../../pde/context';
import type { ProblemDefinition } from '../../pde/definition';
import { buildDomain, type Vector } from '../../pde/domain/domain';
import { FormulaError, type Span } from '../../pde/equation/tokens';
import type { OptionSpec } from '../../pde/method';
import { decomposingNames, loadMethods } from '../../pde/methods';
import { frameOf } from '../../pde/lattice';
import type { Problem } from '../../pde/problem';
import { refusal } from '../../pde/run-method';
import { chooseMethod } from '../../pde/solve';
import { describeClass } from '../../pde/traits';
import type { DesignFile } from '../types';
import { problemDefinition } from './resolve';
import { DEFAULT_GRID } from './run';

/** Chords of each curved side. */
const CHORDS = 64;

export interface SideSketch {
  readonly name: string;
  /** The key of `boundary` that covers it. */
  readonly key?: string;
  readonly points: readonly Point[];
}

/** A domain as plain data, to draw. */
export interface Sketch {
  readonly dimension: 2 | 3;
  readonly min: Vector;
  readonly max: Vector;
  /** The part of the x, y plane that is worth drawing. */
  readonly frame: Box;
  /** The outline and then the holes. A box has none. */
  readonly loops: readonly (readonly SideSketch[])[];
  /** What a key of `boundary` may name. */
  readonly sideNames: readonly string[];
  readonly subdomains: readonly BoundedShape[];
}

export interface MethodOffer {
  readonly name: string;
  readonly title: string;
  readonly citation: string;
  readonly options: readonly OptionSpec[];
  /** Whether it works on subdomains, and so heeds cuts and threads. */
  readonly decomposes: boolean;
  /** Why it cannot take the problem. */
  readonly refusal?: string;
}

export interface ProblemFault {
  readonly field: string;
  readonly reason: string;
  /** The part of that field's text which is at fault. */
  readonly span?: Span;
}

/** What can be said of a problem without solving it. One with a fault has as much as could be read before that. */
export interface Inspection {
  readonly fault?: ProblemFault;
  readonly sketch?: Sketch;
  readonly class?: string;
  readonly isLinear?: boolean;
  readonly cuts?: Problem['cuts'];
  /** Cells a side, whether the file gives them or not. */
  readonly grid?: number;
  readonly methods?: readonly MethodOffer[];
  /** The method that is used when none is named. */
  readonly automatic?: string;
}

export async function inspectProblem(file: DesignFile): Promise<Inspection> {
  let found: Inspection = {};
  try {
    const definition = problemDefinition(file);
    found = { sketch: sketchOf(definition), grid: file.problem?.grid ?? DEFAULT_GRID };
    const problem = buildProblem(definition);
    const methods = (await loadMethods()).map((method): MethodOffer => {
      const { name, title, citation, options } = method;
      return {
        name,
        title,
        citation,
        options,
        decomposes: decomposingNames.includes(name),
        refusal: refusal(method, problem),
      };
    });
    found = {
      ...found,
      class: describeClass(problem),
      isLinear: problem.traits.isLinear && !problem.extension,
      cuts: problem.cuts,
      methods,
    };
    return { ...found, automatic: (await chooseMethod(problem)).name };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const span = error instanceof FormulaError ? error.span : undefined;
    return { ...found, fault: { field: error.field, reason: error.reason, span } };
  }
}

function sketchOf(definition: ProblemDefinition): Sketch {
  const domain = buildDomain(definition.domain, curveReader(definition));
  const { dimension, min, max, sides } = domain;
  const keys = unlessBadInput([], () => keysOfSides(Object.keys(definition.boundary), domain));
  const loops = domain.loops.map((loop) =>
    loop.map(({ index, names, curve }): SideSketch => {
      const chords = curve.kind === 'line' ? 1 : CHORDS;
      const points = Array.from({ length: chords + 1 }, (_, k) => curve.point(k / chords));
      return { name: names[0], key: keys[index], points };
    }),
  );
  const groups = loops.length > 1 ? ['outer', 'holes', ...loops.slice(1).map((_, i) => `hole${i + 1}`)] : [];
  return {
    ...{ dimension, min, max, loops, frame: frameOf(domain) },
    sideNames: [...new Set([...sides.map(({ names }) => names[0]), ...groups, 'all'])],
    subdomains: definition.subdomains?.map(({ shape }) => shape) ?? [],
  };
}
