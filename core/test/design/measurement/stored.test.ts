import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MAX_DESIGN_BYTES, parseDesign, serializeDesign } from '@core/design/file';
import { measurementOf, networksOf } from '@core/design/measurement/edit';
import { withinSizeLimit } from '@core/design/measurement/size';
import { packNetwork, unpackNetwork } from '@core/design/measurement/stored';
import { templateById } from '@core/design/templates';
import { readPropagationTable } from '@core/formats/propagation-table';
import { kindOf } from '@core/kinds/index';
import { doubtsAbout } from '@core/studies/doubts';
import { extractLine } from '@core/studies/measurement/extraction';

function networkOf(ports, points) {
  const series = (turn) =>
    Float64Array.from({ length: points * ports * ports }, (_, k) => Math.sin(k * turn) / (1 + k));
  const frequencies = Float64Array.from({ length: points }, (_, k) => (k + 1) * 1234567.891);
  const references = Array.from({ length: ports }, (_, port) => 50 + port);
  return {
    frequencies,
    ports,
    re: series(1),
    im: series(2),
    references,
    portNames: references.map((ohms) => `P${ohms}`),
  };
}

test('a network is saved and opened with its exact frequencies, and seven digits of every value', () => {
  const network = networkOf(3, 50);
  const saved = serializeDesign(measurementOf([packNetwork(network, 'a.s3p')], 'Kept'));
  const single = (values) => Float64Array.from(values, Math.fround);
  expect(unpackNetwork(networksOf(parseDesign(saved))[0])).toEqual({
    ...network,
    re: single(network.re),
    im: single(network.im),
  });
});

test('damaged data are refused by the name of their file', () => {
  const stored = packNetwork(networkOf(2, 5), 'a.s2p');
  for (const damage of [{ data: stored.data.slice(0, -8) }, { data: '#' }, { points: 6 }, { references: [50] }]) {
    expect(() => unpackNetwork({ ...stored, ...damage })).toThrow('a.s2p: its data are damaged');
  }
});

test('data beyond the limit are thinned to a grid of whole multiples, and that is said', () => {
  const file = withinSizeLimit(measurementOf([packNetwork(networkOf(16, 3000), 'big.s16p')], 'Large'));
  expect(serializeDesign(file).length).toBeLessThan(MAX_DESIGN_BYTES);
  const { frequencies } = unpackNetwork(networksOf(file)[0]);
  expect(frequencies[9] / frequencies[0]).toBeCloseTo(10, 9);
  expect(doubtsAbout(file)).toEqual([expect.stringContaining('big.s16p: Only 1500 of its 3000 points are kept')]);
});

test('a line that holds a "measurement" of its own is still a line', () => {
  const file = parseDesign(
    JSON.stringify({ ...templateById('coax').file, measurement: { lines: 'see the notebook' } }),
  );
  expect([kindOf(file).id, networksOf(file)]).toEqual(['line', []]);
  expect(() => parseDesign('{ "format": 1, "measurement": { "lines": 3 } }')).toThrow('measurement.lines: must be');
});

test('the packed data of format 1 keep their meaning', () => {
  const file = parseDesign(readFileSync(new URL('../../fixtures/format-1/measurement.tline', import.meta.url)));
  const { frequency, epsEff, loss } = extractLine(file, 0);
  expect([frequency[0], epsEff[0], loss[0]]).toEqual([1e9, expect.closeTo(3.3, 4), expect.closeTo(0.35 * 8.6859, 3)]);
});

test.each([
  'Freq (GHz),Effective Dk (1),Effective Dk std (1),Losses (dB/mm)\n1,4,0.1,0.01\n2,4,0.1,0.02',
  'f/MHz;εeff;Loss, dB/cm\r\n2000;4,0;-0,2\r\n1000;4,0;-0,1\r\n',
  'Coupon 7\nFrequency,Dk,Loss\nGHz,,dB/m\nNaN,4,5\n1,4,10\n2,4,20',
  'Hz\talpha (Np/m)\tbeta (rad/m)\n1e9\t1.151293\t41.9169\n2e9\t2.302585\t83.8338',
])('a table of permittivity and loss is read in the units of its headings: %#', (text) => {
  const { frequency, epsEff, loss } = readPropagationTable(new TextEncoder().encode(text));
  expect([...frequency, ...epsEff, ...loss]).toEqual([1e9, 2e9, 4, 4, 10, 20].map((value) => expect.closeTo(value, 4)));
});

test('noise data count towards the limit, so that no design is made that would not open again', () => {
  const third = -1 / 3e3;
  const point = {
    frequency: 1e9 / 3,
    minimumFigure: 1 / 3,
    optimumReflection: { re: third, im: third },
    resistance: 1 / 3,
  };
  const withNoise = (points) =>
    withinSizeLimit(
      measurementOf([packNetwork({ ...networkOf(2, 5), noise: Array(points).fill(point) }, 'a.s2p')], 'Noisy'),
    );
  expect(serializeDesign(withNoise(2400)).length).toBeLessThan(MAX_DESIGN_BYTES / 10);
  expect(() => withNoise(25_000)).toThrow('at most 7 MB of measured data');
});
