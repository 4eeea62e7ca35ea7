import type { Control } from '../../control';
import { runProblem, type FieldSummary } from '../../design/problem/run';
import { viewOf, type FieldView } from '../../design/problem/view';
import type { DesignFile } from '../../design/types';
import { sheetOf } from '../../pde/lattice';
import { latticeFigure } from '../../figures/drawing/lattice-figure';
import { formatSignificant, shortNumber } from '../../quantities/numbers';
import { once, PAGE_WIDTH, paragraph, warnings, type Subject } from '../../report/blocks';
import type { Content } from '../../report/model';

const MOST_PICTURES = 4;
/** The method's section gives these. */
const SOLVER_KEYS = ['method', 'grid', 'options'];
const ROOM = { width: PAGE_WIDTH, height: 280 };
const HALF_ROOM = { width: 330, height: 230 };

/** A value of the file on one line, much as it was typed. */
function spelt(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(spelt).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.entries(value)
    .filter(([, entry]) => entry !== undefined)
    .map(([key, entry]) => `${key} ${spelt(entry)}`)
    .join('; ');
}

function statementSection({ problem, parameters = {}, derived = {}, unit }: DesignFile): Content {
  const { equation, domain, boundary = {}, functions = {}, subdomains = [], exact, ...others } = problem ?? {};
  const rows = [
    ['Domain', `${spelt(domain)}${unit ? `, in ${unit}` : ''}`],
    ...subdomains.map((subdomain) => ['Subdomain', spelt(subdomain)]),
    ...Object.entries(boundary).map(([side, condition]) => [
      side === 'all' ? 'On every side not named' : `On ${side}`,
      spelt(condition),
    ]),
    ...Object.entries({ ...parameters, ...derived, ...functions }).map(([name, value]) => [name, spelt(value)]),
    ...Object.entries(others).flatMap(([key, value]) => (SOLVER_KEYS.includes(key) ? [] : [[key, spelt(value)]])),
    ...(exact === undefined ? [] : [['Exact solution', spelt(exact)]]),
  ];
  const equations = [problem?.flow && 'Steady incompressible flow', equation?.trim()].flatMap((text) => text || []);
  const columns = ['Given', 'As'];
  return {
    blocks: [paragraph(equations.join('\n'), 'typed'), { table: { columns, rows, words: [0, 1] } }],
    sheets: [{ name: 'Problem', rows: [columns, ['Equation', equations.join('; ')], ...rows] }],
  };
}

/** The figures of a solve, the most telling first, each with the digits to print. */
function figuresOf(summary: FieldSummary): [string, number, number][] {
  const { z0, epsEff, eigenvalues = [], eigenvalueErrors = [], maxError, errorEstimate } = summary;
  const all: [string, number | undefined, number][] = [
    ['Z0 on this grid, Ω', z0, 5],
    ['εeff on this grid', epsEff, 5],
    ...eigenvalues.map((value, k): [string, number, number] => [`Eigenvalue ${k + 1}`, value, 6]),
    ...eigenvalueErrors.map((error, k): [string, number, number] => [
      `Estimated error of eigenvalue ${k + 1}`,
      error,
      2,
    ]),
    [`Estimated error of ${eigenvalues.length > 0 ? 'mode 1' : 'u'} at the nodes`, errorEstimate, 2],
    ['Largest error at the nodes, from the exact solution', maxError, 3],
  ];
  return all.flatMap(([name, value, digits]) => (value === undefined ? [] : [[name, value, digits]]));
}

function resultsSection({ summary, extremes }: FieldView): Content {
  const figures = figuresOf(summary);
  for (const { name, least, most } of extremes) {
    figures.push([`${name}, maximum`, most.value, 4], [`${name}, minimum`, least.value, 4]);
  }
  const counts: [string, number][] = [
    ['Cells a side', summary.grid],
    ['Unknowns', summary.unknowns],
    ['Iterations', summary.iterations],
  ];
  const columns = ['Quantity', 'Value'];
  const rows = [
    ...figures.map(([name, value, digits]) => [name, formatSignificant(value, digits)]),
    ...counts.map(([name, count]) => [name, String(count)]),
  ];
  const note = 'These are the values on one grid. Their errors are estimated from further solves, and are not bounds.';
  return {
    blocks: [
      ...warnings(summary.warnings),
      { table: { columns, rows, note } },
      ...summary.notes.map((text) => paragraph(text, 'muted')),
    ],
    sheets: [{ name: 'Results', rows: [columns, ...figures.map(([name, value]) => [name, value]), ...counts] }],
  };
}

function fieldSection({ lattice, layers }: FieldView): Content {
  const depths = lattice.axes.at(2);
  const slice = { axis: 2, index: depths ? depths.length >> 1 : 0 };
  const plane = depths ? `, on the plane z = ${shortNumber(depths[slice.index])}` : '';
  const shown = layers.slice(0, MOST_PICTURES).map((layer) => ({ layer, cut: sheetOf(lattice, layer.value, slice) }));
  const [width, height] = lattice.axes.map((axis) => axis[axis.length - 1] - axis[0]);
  const half = shown.length > 1 && width < 2 * height;
  const figures = shown.map(({ layer, cut }, index) => ({
    name: index === 0 ? 'field' : `field-${index + 1}`,
    svg: latticeFigure(cut, layer, half ? HALF_ROOM : ROOM),
    half,
    caption: `${layer.name}${plane}, with contours.`,
  }));
  const sheets = shown.map(
    ({
      layer,
      cut: {
        axes: [xs, ys],
        values,
      },
    }) => ({
      name: layer.name,
      rows: [
        ['x \\ y', ...ys],
        ...Array.from(xs, (x, i) => [x, ...Array.from(ys, (_, j) => values[j * xs.length + i])]),
      ],
    }),
  );
  return { blocks: [{ figures }], sheets };
}

export function subjectOf(file: DesignFile, control: Control): Subject {
  const run = once(async () => viewOf(await runProblem(file, control), control.checkpoint));
  return {
    titles: { drawing: 'Equation' },
    sections: {
      drawing: () => statementSection(file),
      results: async () => resultsSection(await run()),
      field: async () => fieldSection(await run()),
    },
    summary: async () => {
      const { summary } = await run();
      const first = figuresOf(summary).at(0);
      return first
        ? `${first[0]}: ${formatSignificant(first[1], first[2])}`
        : `Solved with ${summary.unknowns} unknowns`;
    },
    method: async () => {
      const { method, grid, order, options, class: kind } = (await run()).summary;
      const settings = spelt(options) ? ` (${spelt(options)})` : '';
      return (
        `Class of problem: ${kind}. Solved by the method “${method}”${settings} on ${grid} cells a side. ` +
        `For a smooth solution its order is ${order}.`
      );
    },
  };
}
