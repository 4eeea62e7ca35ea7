import { isMet, type Attempt } from '../../components/attempt';
import type { Specification } from '../../components/list';
import type { Printed } from '../../components/printed/printed';
import { writeQuantity } from '../../components/wording';
import type { Control } from '../../control';
import type { ResolvedComponent } from '../../design/component/resolve';
import type { Band } from '../../lines/frequency/types';
import { layoutsOf } from './box';
import { closedFormOf } from './closed-forms';
import { cornersOf, reachOf } from './corners';
import type { FullWave } from './full-wave';
import type { LineSolver } from './line-solver';
import { outlinesOf } from './outlines';
import { plottedWaves, responseOf } from './response';
import type { Alternative, Check, CloseCall, ClosedFormCheck, ComponentResult, Section } from './result';

/** Below this directivity, in dB, a coupler hardly tells one direction from the other. */
const POOR_DIRECTIVITY = 10;

const JUDGED_BY: Readonly<Record<ComponentResult['basis'], string>> = {
  ideal: '',
  circuit: ' by a circuit of field-solved lines',
  'full-wave': ' by the layout, solved in full',
};

/** A design, and what it has been judged on. */
export interface Judged {
  readonly made: Attempt;
  readonly printed?: Printed;
  readonly fullWave?: FullWave;
  readonly nearest: readonly Alternative[];
  /** They take too long to follow each edit. */
  readonly withCorners?: boolean;
  /** Why the layout was not solved, where it was to be. */
  readonly unsolved?: string;
}

/** Where nothing limits them, sizes can come out finer than anyone can make. */
function finenessWarnings(spec: Specification, solver: LineSolver, sections: readonly Section[]): string[] {
  return solver.line.vary.flatMap((name, i) => {
    const usual = solver.line.resolved.parameters.find((found) => found.name === name)?.min ?? 0;
    const least = Math.min(...sections.map(({ parameters }) => parameters[name]));
    const key = i === 0 ? 'minWidth' : 'minGap';
    if (key in spec || !(least < usual)) return [];
    const size = writeQuantity(least * solver.metres, 'length', solver.unit, 3);
    return [`${name} is only ${size}, which is finer than usual on this line. Set ${key} to what can be made.`];
  });
}

function failureText({ label, value, unit, limit, sense, at }: Check): string {
  const where = at === undefined ? '' : ` at ${writeQuantity(at, 'Hz', 'm', 4)}`;
  return `${label} is ${writeQuantity(value, unit, 'm', 4)}${where}, and must be ${sense === 'atLeast' ? 'at least' : 'at most'} ${writeQuantity(limit, unit)}.`;
}

function closeCallText({ label, margin, change }: CloseCall): string {
  const [near, moved] = [margin, change].map((decibels) => writeQuantity(decibels, 'dB', 'm', 2));
  return `The ${label.toLowerCase()} is too close to call: it is ${near} from its limit, and changes by ${moved} between the two grids.`;
}

function closedFormChecks(solver: LineSolver, sections: readonly Section[], tapered: boolean): ClosedFormCheck[] {
  const seen = new Set<string>();
  return sections.flatMap(({ parameters }, index) => {
    const sizes = Object.values(parameters);
    const form = closedFormOf(solver.section(sizes));
    if (!form || seen.has(String(sizes)) || (tapered && index % (sections.length - 1) !== 0)) return [];
    seen.add(String(sizes));
    const { z0, even, odd } = solver.analysis(sizes);
    return (z0 ? [z0] : [even?.z0, odd?.z0]).map((bracket, i) => {
      const [formula, field] = [form.impedances[i], bracket?.value ?? NaN];
      const name = sections.length > 1 ? `${form.names[i]} of ${index + 1}` : form.names[i];
      return { name, formula, field, error: formula / field - 1, validity: form.validity, valid: form.valid };
    });
  });
}

function directivityWarnings({ figures = [] }: Attempt): string[] {
  const { value = Infinity } = figures.find(({ label }) => label === 'Least directivity') ?? {};
  if (value >= POOR_DIRECTIVITY) return [];
  return [
    `The directivity falls to ${value.toFixed(1)} dB, as the two modes travel at different speeds. Stripline avoids that.`,
  ];
}

/** What the verdict leaves out. */
function basisNotes({ made, printed, fullWave }: Judged, { whyNotPrinted, line, unit }: LineSolver): string[] {
  if (fullWave) {
    const { section } = line.resolved;
    const isPlated = [section, ...section.conductors].some(({ finish }) => finish?.layers.length);
    const { size, stack } = fullWave.solved.fine.plan.layout;
    const [length, width, lid] = [...size, stack.air].map((side) => writeQuantity(side, 'length', unit, 3));
    return [
      `The layout was solved in a box of ${length} by ${width}, with its lid ${lid} above the substrate. The metal has square edges${isPlated ? ' and no plating' : ''}.`,
    ];
  }
  if (printed) return ['Parts that lie side by side couple, which only a solve of the layout counts.'];
  if (!whyNotPrinted || !made.masks) return [];
  return [
    `Steps, ends and feeds are left out, and they shift the response. The layout cannot be solved in full, as ${whyNotPrinted}.`,
  ];
}

function verdictOf({ made, fullWave }: Judged, basis: ComponentResult['basis']): string {
  const doubt = fullWave?.closeCalls.length ? ', but by less than the error of that solve' : '';
  if (isMet(made)) return `The specification is met${JUDGED_BY[basis]}${doubt}.`;
  const failures = (made.checks ?? []).filter((check) => !check.met).map(failureText);
  return made.refusal ?? [...(basis === 'full-wave' ? ['With the layout solved in full:'] : []), ...failures].join(' ');
}

/** @param band Over which the line's limits count, where that is not the plot. */
export function warningsOf(
  spec: Specification,
  solver: LineSolver | undefined,
  { made, fullWave, unsolved }: Judged,
  band?: Band,
): string[] {
  return [
    ...(solver ? [...solver.warnings(band), ...finenessWarnings(spec, solver, made.sections ?? [])] : []),
    ...directivityWarnings(made),
    ...(fullWave ? [...fullWave.closeCalls.map(closeCallText), ...fullWave.solved.warnings] : []),
    ...(unsolved ? [`The layout was not solved in full: ${unsolved}. The verdict rests on the circuit.`] : []),
  ];
}

export function resultOf(
  { name, unit, spec, line }: ResolvedComponent,
  solver: LineSolver | undefined,
  judged: Judged,
  control: Control,
): ComponentResult {
  const { made, printed, fullWave, nearest, withCorners } = judged;
  const { title, checks = [], figures = [], sections = [], tapered = false } = made;
  const { dimensions, frequency, branches, phasors, twinT, array, references, masks } = made;
  const basis = fullWave ? 'full-wave' : solver ? 'circuit' : 'ideal';
  const end = sections.at(-1);
  const warnings = warningsOf(spec, solver, judged);
  const notes = [...(made.notes ?? []), ...(solver ? basisNotes(judged, solver) : [])];
  const response = responseOf(made, control, fullWave?.circuit);
  const plotted = plottedWaves.bind(undefined, made);
  return {
    ...{ name, kind: spec.kind, title, unit },
    ...(line && { line: { name: line.resolved.name, unit: line.resolved.unit } }),
    met: isMet(made),
    verdict: verdictOf(judged, basis),
    ...{ basis, nearest, checks },
    figures: end ? [{ label: 'Length', value: end.start + end.length, unit: 'length' }, ...figures] : figures,
    ...{ sections, dimensions, frequency, branches, phasors, twinT, array, references, masks },
    notes: notes.length > 0 ? notes : undefined,
    ...(tapered && { tapered }),
    closedForms: solver ? closedFormChecks(solver, sections, tapered) : [],
    outlines: solver && end ? outlinesOf(solver, sections, tapered) : [],
    response,
    ...(printed && { layout: fullWave?.solved.fine.plan.layout ?? layoutsOf(printed)(printed.dimensions) }),
    ...(withCorners &&
      printed &&
      response && { corners: cornersOf(printed, reachOf(spec), unit, response.frequencies, plotted, fullWave) }),
    ...(fullWave && {
      fullWave: {
        solves: fullWave.solves,
        closeCalls: fullWave.closeCalls,
        unknowns: fullWave.solved.unknowns[1],
        coarseUnknowns: fullWave.solved.unknowns[0],
        errorEstimate: Math.max(...fullWave.solved.errors),
        scattering: fullWave.plotted,
      },
    }),
    warnings,
  };
}
