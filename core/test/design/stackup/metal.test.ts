import { expect, test } from 'vitest';
import { withMetal } from '@core/design/apply-materials';
import { parseDesign, serializeDesign } from '@core/design/file';
import { resolveLine } from '@core/design/resolve';
import { editStackup, followsStackup } from '@core/design/stackup/design';
import { withFoilBeside, withLayer } from '@core/design/stackup/editing';
import { starterBoard } from '@core/design/stackup/starter';
import { metalOf } from '@core/lines/frequency/metal';

const [TRACK, PLANE] = [1, 3];
const rough = (rms) => ({ model: 'hammerstad', rms });
const edited = (file, index, patch) => editStackup(file, (stackup) => withLayer(stackup, index, patch));

/** The conductivity and RMS height in µm of the track, and then of the plane. */
function metals(file) {
  const { section } = resolveLine(file);
  return [section.conductors[0], undefined].flatMap((part) => {
    const { sigma, roughness } = metalOf(section, part);
    return [sigma, Math.round(1e6 * (roughness?.rms ?? 0))];
  });
}

test("a track and its plane each have their own layer's metal, until it is taken away", () => {
  const plane = edited(starterBoard(), PLANE, { roughness: rough('2 um'), sigma: 4e7 });
  expect(metals(plane)).toEqual([5.8e7, 0, 4e7, 2]);
  const both = edited(plane, TRACK, { roughness: rough('1 um') });
  expect(metals(parseDesign(serializeDesign(both)))).toEqual([5.8e7, 1, 4e7, 2]);
  expect(metals(edited(both, PLANE, { roughness: undefined, sigma: undefined }))).toEqual([5.8e7, 1, 5.8e7, 0]);
});

test('a roughness typed on a layer of a saved file reaches its section', () => {
  const text = serializeDesign(starterBoard());
  const typed = (name) => parseDesign(text.replace(`"name": "${name}",`, '$& "roughness": "3 um",'));
  expect(metals(typed('L1'))).toEqual([5.8e7, 3, 5.8e7, 0]);
  expect(metals(typed('L2'))).toEqual([5.8e7, 0, 5.8e7, 3]);
});

test('a finish for all metal reaches the layers, and the section goes on following them', () => {
  const file = withMetal(edited(starterBoard(), TRACK, { roughness: rough('1 um') }), { roughness: rough('2 um') });
  expect(followsStackup(file)).toBe(true);
  expect(metals(edited(file, TRACK, { thickness: 0.018 }))).toEqual([5.8e7, 2, 5.8e7, 2]);
});

test.each(['"matte"', '0.5', '{ "Ra": 1 }'])(
  'a file whose layer has the roughness %s still solves, and keeps it',
  (value) => {
    const file = parseDesign(serializeDesign(starterBoard()).replace('"name": "L1",', `$& "roughness": ${value},`));
    expect(metals(file)).toEqual([5.8e7, 0, 5.8e7, 0]);
    expect(file.stackup.layers[TRACK].roughness).toEqual(JSON.parse(value));
  },
);

test('a laminate’s foil goes to the copper on both of its faces, and to no other', () => {
  const { stackup } = starterBoard();
  const roughLayers = (index) =>
    withFoilBeside(stackup, index, rough('1 um')).layers.flatMap(({ roughness }, k) => (roughness ? k : []));
  expect(roughLayers(2)).toEqual([TRACK, PLANE]);
  expect(roughLayers(0)).toEqual([]);
});
