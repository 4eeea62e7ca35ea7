import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { componentTypes } from '../../src/components/list';
import { resolveComponent } from '../../src/design/component/resolve';
import { parseDesign, serializeDesign } from '../../src/design/file';
import { resolveFrequency } from '../../src/design/frequency';
import { resolveLayout } from '../../src/design/layout/resolve';
import { notesOf } from '../../src/design/notes';
import { resolveProblem } from '../../src/design/problem/resolve';
import { resolveLine } from '../../src/design/resolve';
import { rewriteDesign } from '../../src/design/rewrite';
import { withStackupApplied } from '../../src/design/stackup/design';
import { sweepSourceOf, yieldSourceOf } from '../../src/design/studies';
import { kindOf, KINDS } from '../../src/kinds';
import { analyzeSection } from '../../src/lines/analyze';
import { savedScanOf } from '../../src/studies/scan/saved';
import { scanSettingsOf } from '../../src/studies/scan/settings';
import { planSweep } from '../../src/studies/sweep/plan';
import { planYield } from '../../src/studies/yield/plan';
import references from '../fixtures/lines/expected.json';

const FOLDER = new URL('../fixtures/format-1/', import.meta.url);
const NAMES = readdirSync(FOLDER).filter((name) => name.endsWith('.tline'));
const textOf = (name: string) => readFileSync(new URL(name, FOLDER), 'utf8');
const open = (name: string) => withStackupApplied(parseDesign(textOf(name)));

test.each(NAMES)('%s opens, resolves and saves', (name) => {
  const file = open(name);
  if (file.section) expect(resolveLine(file).section.conductors.length).toBeGreaterThan(0);
  if (file.problem) expect(resolveProblem(file).conditions.length).toBeGreaterThan(0);
  if (file.component) expect(file.component).toMatchObject({ kind: resolveComponent(file).spec.kind });
  if (file.layout) expect(resolveLayout(file).layout.ports.length).toBeGreaterThan(0);
  expect(parseDesign(serializeDesign(file))).toEqual(file);
  expect(rewriteDesign(textOf(name), parseDesign(textOf(name))).text).toBe(textOf(name));
  const saved = rewriteDesign(textOf(name), file);
  expect(parseDesign(saved.text)).toEqual(file);
  expect(saved.lostComments).toEqual([]);
});

test('every kind of design and of component has a file', () => {
  const files = NAMES.map(open);
  expect(new Set(files.map((file) => kindOf(file).id))).toEqual(new Set(KINDS.map(({ id }) => id)));
  const components = files.flatMap(({ component }) => component?.kind ?? []);
  expect(new Set(components)).toEqual(new Set(componentTypes.map(({ kind }) => kind)));
});

test.each([
  ['line-typed.tline', references['microstrip-fr4'].z0],
  ['stackup.tline', references['microstrip-fr4'].z0],
  ['line-studies.tline', 59.9584916 * Math.log(2.3)],
])('%s is still the same line', (name, truth) => {
  const { z0 } = analyzeSection(resolveLine(open(name)).section);
  expect(z0?.lower).toBeLessThanOrEqual(truth);
  expect(z0?.upper).toBeGreaterThanOrEqual(truth);
});

test('roughness and frequency settings keep their meaning', () => {
  const file = open('line-frequency.tline');
  const { roughness, conductors, dielectrics } = resolveLine(file).section;
  const microns = (size: number) => expect.closeTo(size * 1e-6, 15);
  expect([roughness, ...conductors.map((conductor) => conductor.roughness)]).toEqual([
    { model: 'hammerstad', rms: microns(1) },
    { model: 'huray', radius: microns(0.5), ratio: 1.5 },
    { model: 'cannonball', rz: microns(4) },
    { model: 'gradient', rms: microns(0.8) },
  ]);
  expect(dielectrics[0]).toMatchObject({ at: 1e10, breakdown: 3e7 });
  expect(resolveFrequency(file)).toEqual({
    ...{ from: 1e6, to: 4e10, points: 101, spacing: 'log', at: 2.8e10 },
    ...{ length: 0.0508, reference: 75, cornerRadius: 5e-6 },
  });
});

test('studies and notes keep their meaning', () => {
  const file = open('line-studies.tline');
  const { x, y } = planSweep(file, sweepSourceOf(file) as never);
  expect([x.nodes, y?.nodes]).toEqual([
    [0.5, 0.75, 1, 1.25, 1.5],
    [2, 2.5, 3],
  ]);
  expect(planYield(file, yieldSourceOf(file) as never)).toMatchObject({
    distribution: 'uniform',
    samples: 1000,
    seed: 7,
  });
  expect(notesOf(open('line-typed.tline'))).toBe('Typed by hand.\n50 Ω, near enough.');
});

test('a scan keeps its settings and its result', () => {
  const file = open('stackup-scan.tline');
  expect(scanSettingsOf(file)).toMatchObject({
    ...{ nets: ['NECK', 'SLOT'], targets: [['SLOT', 50]], within: { share: 0.08, ohms: 0 } },
    ...{ longerThan: 1.5, returnViaWithin: 1.524 },
  });
  const neck = { name: '/NECK', stretches: [{}, { width: 0.00015, z: { value: 74.4 } }, {}] };
  expect(savedScanOf(file)).toMatchObject({ isStale: false, nets: [neck, { name: '/SLOT' }] });
});
