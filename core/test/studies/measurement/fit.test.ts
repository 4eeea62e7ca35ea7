import { expect, test } from 'vitest';
import { checkMaterials, roughnessOf } from '@core/design/materials';
import { chapterOf } from '@core/kinds/chapter';
import { fitMeasurement, loadDesign, templateById, withValues } from '@core/index';
import { figuresOf } from '@core/report/model';
import { benchTop, designOf, grid, measuredLine, solvedWave } from '../../networks/extraction/bench-top';

const BAND = grid(1e8, 1.5e10, 150);
const lineOf = (id, values) => withValues(templateById(id).file, values);

function expectInside({ parameters }, truths) {
  for (const [name, truth] of Object.entries(truths)) {
    expect(parameters[name].lower, name).toBeLessThanOrEqual(truth);
    expect(parameters[name].upper, name).toBeGreaterThanOrEqual(truth);
  }
}
const widthOf = ({ lower, upper, value }) => (upper - lower) / value;

/** A coax is the quickest line to solve. It gives its materials as plain numbers. */
const coax = (er, tanD, rms, radius = 0.25) => ({
  format: 1,
  unit: 'mm',
  section: {
    enclosure: { circle: [0, 0, 3.2 * radius] },
    roughness: { model: 'hammerstad', rms },
    dielectrics: [{ er, tanD, at: '1 GHz', shape: { circle: [0, 0, 3.2 * radius] } }],
    conductors: [{ shape: { circle: [0, 0, radius] } }],
  },
});

test.each([
  [1, 2.1, 0.0008, 0.5],
  [2, 3.0, 0.004, 1.2],
  [3, 4.4, 0.02, 0.3],
])('launches %i and noise give back Dk %f, Df %f and %f µm inside the stated ranges', (seed, er, tanD, microns) => {
  const wave = solvedWave(coax(er, tanD, `${microns} um`), BAND);
  const line = measuredLine(benchTop(seed, { noise: 1e-3 }), wave, [30, 180], BAND, coax(3.5, 0.01, 0));
  const fit = fitMeasurement(designOf([line]), { fit: ['Dk', 'Df', 'roughness'] });
  expectInside(fit, { Dk: er, Df: tanD, roughness: microns * 1e-6 });
  expect(widthOf(fit.parameters.Dk)).toBeLessThan(0.01);
  expect(fit.chi).toBeLessThan(0.5);
});

test('rough foil is found from a smooth first guess, though smooth metal with a higher Df fits nearly as well', () => {
  const frequencies = grid(1.4e8, 2.8e10, 100);
  const wave = solvedWave(coax(3.4, 0.003, '1.2 um', 0.1), frequencies);
  const line = measuredLine(benchTop(9), wave, [20, 100], frequencies, coax(3.5, 0.01, '0.1 um', 0.1));
  const { Df, roughness } = fitMeasurement(designOf([line], ['Dk', 'Df', 'roughness'])).parameters;
  expect([Df.value / 0.003, roughness.value / 1.2e-6]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
});

test('holding the roughness, or a second size of line, narrows the range of Df', () => {
  const [thin, thick] = [0.1, 0.6].map((radius) => {
    const wave = solvedWave(coax(3.5, 0.008, '0.8 um', radius), BAND);
    return measuredLine(benchTop(4, { noise: 5e-4 }), wave, [20, 120], BAND, coax(3.4, 0.01, '0.8 um', radius));
  });
  const all = ['Dk', 'Df', 'roughness'];
  const [free, held, joint] = [designOf([thin], all), designOf([thin], ['Dk', 'Df']), designOf([thin, thick], all)].map(
    (design) => fitMeasurement(design),
  );
  expect(free.warnings.join(' ')).toContain('Df and roughness cannot be told apart');
  expect(held.warnings.join(' ')).not.toContain('told apart');
  for (const fit of [held, joint]) {
    expectInside(fit, { Dk: 3.5, Df: 0.008 });
    expect(widthOf(fit.parameters.Df)).toBeLessThan(widthOf(free.parameters.Df) / 2);
  }
  const [material] = checkMaterials({ laminates: held.materials }).laminates;
  expect(material.values).toEqual([{ at: 1e9, er: expect.closeTo(3.5, 2), tanD: expect.closeTo(0.008, 4) }]);
  expect(material.source).toContain('20mm.s2p, 120mm.s2p');
  expect(material.note).toContain('0.8 µm');
  expect(roughnessOf(material)).toEqual({ model: 'hammerstad', rms: '0.8 um' });
  // The released app kept any key of a material.
  const [older] = checkMaterials({ laminates: [{ ...material, roughness: 'ask the fab' }] }).laminates;
  expect([older.roughness, roughnessOf(older)]).toEqual(['ask the fab', undefined]);
});

test("a microstrip's height comes back, in metres", () => {
  const microstrip = (h) => lineOf('microstrip', { W: 1, t: 0.02, h, er: 9.8, tanD: 0.001 });
  const frequencies = grid(1e8, 5e9, 50);
  const line = measuredLine(
    benchTop(5, { noise: 3e-4 }),
    solvedWave(microstrip(0.635), frequencies),
    [10, 60],
    frequencies,
    microstrip(0.5),
  );
  const fit = fitMeasurement(designOf([line], ['h']));
  expectInside(fit, { h: 0.635e-3 });
  expect(widthOf(fit.parameters.h)).toBeLessThan(0.03);
});

test('a model that cannot follow the data, and a fit that cannot be made, say so', () => {
  const line = measuredLine(benchTop(6), solvedWave(coax(3, 0.02, 0), BAND), [30, 90], BAND, coax(3, 0.002, 0));
  expect(fitMeasurement(designOf([line], ['Dk'])).warnings[0]).toContain('does not follow the measurement');
  expect(() => fitMeasurement(designOf([line], ['Dkk']))).toThrow('unknown parameter');
  expect(() => fitMeasurement(designOf([line], ['Dk', 'er']))).toThrow('er is named twice');
  expect(() => fitMeasurement(designOf([{ ...line, model: undefined }]))).toThrow('Line 1 needs a line design');
  expect(() => fitMeasurement(designOf([{ ...line, from: '20 GHz' }]))).toThrow('no point lies in this band');
});

test('the example says that it is simulated, and its report gives back the values that it states', async () => {
  const example = await loadDesign('simulated-microstrip');
  const chapter = await chapterOf(example, ['materials', 'results', 'frequency', 'method']);
  expect(chapter.name).toMatch(/simulated/i);
  expect(chapter.parts.filter(({ fault, absent }) => fault ?? absent)).toEqual([]);
  expect(chapter.parts.flatMap(figuresOf)).toHaveLength(7);
  const { rows } = chapter.parts[1].sheets[0];
  const parameters = Object.fromEntries(rows.map(([name, , lower, upper]) => [name, { lower, upper }]));
  expect(example.description).toContain('Dk 3.72, Df 0.009 and 0.6 µm');
  expectInside({ parameters }, { er: 3.72, tanD: 0.009 });
});
