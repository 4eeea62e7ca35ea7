import { describe, expect, test } from 'vitest';
import { MU_0 } from '@core/constants';
import { analyzeSection, solveSection } from '@core/lines/analyze';
import { faceFinder } from '@core/lines/faces';
import { currentPicture } from '@core/lines/frequency/current';
import { metalMesh } from '@core/lines/frequency/metal-mesh';
import { lineModel } from '@core/lines/frequency/model';
import { peakPower } from '@core/lines/frequency/peak-power';
import { withPlatedOutlines } from '@core/lines/plating';
import { lossesOf } from '@core/lines/thermal/losses';
import { boundsOf } from '@core/geometry/shapes';
import { circle, layer, polygon, rect } from '../random-sections';
import { shieldImpedance, wireImpedance } from './layered-wire';
import { at, relativeError, waveOf } from './lines';

const COPPER = { sigma: 5.8e7 };
const UM = 1e-6;
const quasiStatic = (section, band) => lineModel(section, band, { dispersion: false });
const waveAt = (section, frequency) => waveOf(quasiStatic(section, at(frequency)).at(frequency));

/** A wire of layers from the centre out, in a perfect shield of four times its radius. */
function coax(layers) {
  const conductors = layers.map(({ radius, sigma, ...metal }) => ({
    ...{ name: 'wire', shape: circle(0, 0, radius), sigma: sigma || undefined, ...metal },
  }));
  const enclosure = circle(0, 0, 4 * layers.at(-1).radius);
  return { conductors: conductors.reverse(), dielectrics: [], groundPlanes: [], enclosure, sigma: Infinity };
}

function expectImpedance(model, frequency, { re, im }) {
  const { R, L } = waveOf(model.at(frequency));
  const external = (MU_0 / (2 * Math.PI)) * Math.log(4);
  expect(Math.abs(R - re), `R at ${frequency} Hz`).toBeLessThanOrEqual(2e-3 * Math.abs(re) + 1e-15);
  expect(relativeError(L, external + im / (2 * Math.PI * frequency)), `L at ${frequency} Hz`).toBeLessThan(1e-3);
}

const track = (x0, x1, rest = {}) => ({ name: `${x0}`, shape: rect(x0 * UM, 127 * UM, x1 * UM, 147 * UM), ...rest });
const onBoard = (conductors, rest = {}) => ({
  conductors,
  dielectrics: [{ er: 3, shape: layer(0, 127 * UM) }],
  groundPlanes: [0],
  ...rest,
});
const microstrip = (rest) => onBoard([track(-142, 142)], rest);

describe('against Bessel functions', () => {
  const steel = { sigma: 6e6, mur: 100 };
  test.each([
    [
      'copper-clad steel',
      [
        { ...steel, radius: 480 * UM },
        { ...COPPER, radius: 510 * UM },
      ],
    ],
    ['a steel wire', [{ ...steel, mur: 1000, radius: 500 * UM }]],
    [
      'gold on magnetic nickel on copper',
      [
        { ...COPPER, radius: 500 * UM },
        { sigma: 1.4e7, mur: 200, radius: 502 * UM },
        { sigma: 4e7, radius: 502.1 * UM },
      ],
    ],
    ['a superconductor of three London depths', [{ sigma: 0, londonDepth: 0.1 * UM, radius: 0.3 * UM }]],
    ['a superconductor with normal electrons', [{ sigma: 1e7, londonDepth: 0.1 * UM, radius: 10 * UM }]],
    [
      'copper on a superconductor',
      [
        { sigma: 0, londonDepth: 0.1 * UM, radius: 5 * UM },
        { ...COPPER, radius: 6 * UM },
      ],
    ],
  ])('%s', (_, layers) => {
    const model = quasiStatic(coax(layers), { from: 1e2, to: 1e10 });
    for (const frequency of [1e2, 2e4, 2e6, 1e8, 1e10])
      expectImpedance(model, frequency, wireImpedance(layers, frequency));
  });

  test('a finish on a wire grows outwards, inside its insulation', () => {
    const layers = [
      { ...COPPER, radius: 500 * UM },
      { sigma: 1.8e6, radius: 505 * UM },
    ];
    const section = {
      ...coax(layers),
      conductors: [{ name: 'wire', ...COPPER, shape: circle(0, 0, 500 * UM) }],
      dielectrics: [{ er: 2, shape: circle(0, 0, 1e-3) }],
      finish: { layers: [{ sigma: 1.8e6, thickness: 5 * UM }] },
    };
    expectImpedance(quasiStatic(section, at(3e9)), 3e9, wireImpedance(layers, 3e9));
  });

  test('a shield of finite thickness, down to direct current', () => {
    const section = { ...coax([{ sigma: Infinity, radius: 5e-4 }]), enclosureWall: { ...COPPER, thickness: 50 * UM } };
    const model = quasiStatic(section, { from: 1, to: 1e9 });
    for (const frequency of [1, 1e7, 1e9])
      expectImpedance(model, frequency, shieldImpedance(COPPER, frequency, 2e-3, 2.05e-3));
    expect(relativeError(model.directR[0][0], 1 / (5.8e7 * Math.PI * (2.05e-3 ** 2 - 2e-3 ** 2)))).toBeLessThan(1e-6);
  });

  test('a perfect core takes all the direct current, and none under a thin skin', () => {
    const outer = { ...COPPER, radius: 500 * UM };
    const model = quasiStatic(coax([{ sigma: Infinity, radius: 400 * UM }, outer]), { from: 1, to: 1e9 });
    expect(model.directR).toEqual([[0]]);
    expect(relativeError(model.at(1).L[0][0], 2e-7 * Math.log(5))).toBeLessThan(1e-4);
    expectImpedance(model, 1e9, wireImpedance([outer], 1e9));
  });
});

test("a wide superconducting microstrip gains Swihart's inductance for each width that it gains", () => {
  const [h, t, londonDepth] = [0.2 * UM, 0.15 * UM, 0.09 * UM];
  const inverse = (width) => {
    const conductors = [{ name: 'strip', shape: rect(-width / 2, h, width / 2, h + t) }];
    const section = { conductors, dielectrics: [], groundPlanes: [0], londonDepth, planeBelow: { thickness: 2 * t } };
    return 1 / waveAt(section, 5e9).L;
  };
  const spacing = h + londonDepth / Math.tanh(t / londonDepth) + londonDepth / Math.tanh((2 * t) / londonDepth);
  expect(relativeError((inverse(800 * UM) - inverse(400 * UM)) / (400 * UM), 1 / (MU_0 * spacing))).toBeLessThan(2e-3);
});

describe('a plane of finite thickness', () => {
  const thickness = 35 * UM;
  test('and width is the same foil drawn as a conductor', () => {
    const foil = { name: 'foil', ground: true, shape: rect(-0.025, -thickness, 0.025, 0) };
    const drawn = waveAt(onBoard([track(-142, 142), foil], { groundPlanes: [] }), 1e4);
    const stated = waveAt(microstrip({ planeBelow: { thickness, width: 0.05 } }), 1e4);
    expect(relativeError(stated.R, drawn.R)).toBeLessThan(1e-4);
    expect(relativeError(stated.L, drawn.L)).toBeLessThan(1e-3);
  });

  test('has the same loss in the widest band as at one frequency', () => {
    const section = microstrip({ planeBelow: { thickness } });
    const wide = quasiStatic(section, { from: 1e-3, to: 1e11 });
    for (const frequency of [1e3, 1e11])
      expect(relativeError(wide.at(frequency).R[0][0], waveAt(section, frequency).R)).toBeLessThan(2e-3);
  });

  test('and no edges has the resistance ωμ0/4 of a thin sheet', () => {
    const section = onBoard([track(-142, 142, { sigma: Infinity })], { planeBelow: { thickness } });
    const reactance = 2 * Math.PI * 1e3 * MU_0;
    // Twice the height, over the distance to which the current spreads. The series is that of the sine integrals.
    const x = 154.5 * UM * reactance * COPPER.sigma * thickness;
    const exact = (reactance / 4) * (1 + (2 / Math.PI) * x * (Math.log(x) + 0.5772 - 1));
    expect(relativeError(waveAt(section, 1e3).R, exact)).toBeLessThan(3e-3);
  });
});

describe('a finish', () => {
  const finish = { name: 'nickel', layers: [{ sigma: 1.4e6, thickness: 5 * UM }] };
  const platedBounds = (section) =>
    Object.values(boundsOf(withPlatedOutlines(section).conductors[0].shape))
      .filter(Number.isFinite)
      .map((value) => Number((value / UM).toFixed(6)));

  test('is the same layer drawn on the top and walls', () => {
    const nickel = { name: '-142', sigma: 1.4e6, shape: rect(-147 * UM, 127 * UM, 147 * UM, 152 * UM) };
    const [drawn, plated] = [onBoard([nickel, track(-142, 142)]), microstrip({ finish })];
    expect(relativeError(waveAt(plated, 1e10).R, waveAt(drawn, 1e10).R)).toBeLessThan(1e-3);
    expect(relativeError(analyzeSection(plated).z0.value, analyzeSection(drawn).z0.value)).toBeLessThan(1e-6);
    expect(relativeError(peakPower(plated).power, peakPower(drawn).power)).toBeLessThan(0.02);
  });

  test('stops where a mask begins', () => {
    const masked = (top) => microstrip({ finish, dielectrics: [{ er: 3, shape: layer(0, top * UM) }] });
    expect(platedBounds(masked(160))).toEqual([-142, 127, 142, 147]);
    expect(platedBounds(masked(147))).toEqual([-142, 127, 142, 152]);
    const { points } = withPlatedOutlines(masked(137)).conductors[0].shape;
    expect(Math.min(...points.filter(([x]) => x > 143 * UM).map(([, y]) => y))).toBeCloseTo(137 * UM, 12);
    expect(waveAt(masked(137), 1e10).R).toBeGreaterThan(waveAt(masked(147), 1e10).R);
  });

  test('covers the part of a wall that other metal leaves open, and of a via that stands in a plane', () => {
    const part = (name, ...corners) => ({ name, shape: rect(...corners.map((length) => length * UM)) });
    const plated = withPlatedOutlines(
      onBoard([part('track', 0, 127, 100, 167), part('track', 100, 127, 150, 157)], { finish }),
    );
    const heightsAt = ({ points }, x) =>
      points.filter((point) => Math.abs(point[0] / UM - x) < 1e-6).map(([, y]) => y / UM);
    expect(heightsAt(plated.conductors[0].shape, 105)).toEqual([expect.closeTo(157, 6), expect.closeTo(172, 6)]);
    const via = { ...part('via', 300, -500, 400, 100), ground: true };
    const inAir = withPlatedOutlines({ conductors: [track(0, 100), via], dielectrics: [], groundPlanes: [0], finish });
    expect(heightsAt(inAir.conductors[1].shape, 405)).toEqual([expect.closeTo(0, 6), expect.closeTo(105, 6)]);
  });

  test('keeps its thickness on a sloping wall', () => {
    const corners = [
      [-142, 127],
      [142, 127],
      [122, 147],
      [-122, 147],
    ].map(([x, y]) => [x * UM, y * UM]);
    const section = onBoard([{ name: 'track', shape: polygon(...corners) }], { finish });
    expect(platedBounds(section)[2]).toBeCloseTo(142 + 5 * Math.SQRT2, 5);
  });

  test('that closes a gap is refused by name', () => {
    const pair = onBoard([track(-104, -4), track(4, 104)], { finish });
    expect(() => analyzeSection(pair)).toThrow(
      /section.finish: the nickel finish of "4", 5 µm .* too thick for its gap/,
    );
  });

  test('leaves the surface current that goes round a track equal to its current', () => {
    const { surface, surfaceCurrent } = currentPicture(microstrip({ finish }), 1e11, [1]);
    const total = surfaceCurrent.reduce((sum, value, k) => {
      const [x0, y0, x1, y1] = surface.subarray(4 * k, 4 * k + 4);
      return Math.abs(y0) < 50 * UM ? sum + value * Math.hypot(x1 - x0, y1 - y0) : sum;
    }, 0);
    expect(total).toBeCloseTo(1, 1);
  });
});

test('a track of two metals side by side has the peak power of a track of one', () => {
  const halves = onBoard([track(-142, 0), track(0, 142, { name: '-142', sigma: 1e7 })]);
  expect(relativeError(peakPower(halves).power, peakPower(microstrip()).power)).toBeLessThan(0.02);
});

describe('symmetry', () => {
  const symmetriesOf = (section) => {
    const { mirrors, balanced } = metalMesh(solveSection(section, { tolerance: 1e-2 }).attempt, at(1e6));
    return [mirrors.x, balanced];
  };
  const core = (x0, x1, name) => ({ name, sigma: 1e6, shape: rect(x0 * UM, 130 * UM, x1 * UM, 140 * UM) });

  test('is kept where the metals have it too', () => {
    expect(symmetriesOf(onBoard([track(-142, 142), core(-50, 50, '-142')]))).toEqual([true, false]);
    expect(symmetriesOf(onBoard([track(-142, 142), core(-50, 60, '-142')]))).toEqual([false, false]);
    const pair = [track(-200, -50), track(50, 200), core(-90, -60, '-200')];
    expect(symmetriesOf(onBoard([...pair, core(60, 90, '50')]))).toEqual([false, true]);
    expect(symmetriesOf(onBoard([...pair, core(160, 190, '50')]))).toEqual([false, false]);
  });
});

describe('roughness by face', () => {
  const [rough, smooth] = [1e-6, 0].map((rms) => ({ model: 'hammerstad', rms }));
  const added = (section) => quasiStatic(section, at(1e10)).at(1e10).roughR[0][0];
  const onTrack = (roughness, rest) => added(onBoard([track(-142, 142, { roughness, ...rest })]));

  test('adds up to roughness all round, and is mostly that of the bonded side', () => {
    const bonded = onTrack({ ...rough, top: smooth });
    const top = onTrack({ ...smooth, top: rough, walls: smooth });
    const walls = onTrack({ ...smooth, walls: rough });
    const plane = added(microstrip({ planeBelow: { roughness: rough } }));
    expect(relativeError(bonded + top + walls + plane, added(microstrip({ roughness: rough })))).toBeLessThan(1e-9);
    expect(bonded).toBeGreaterThan(2 * top);
    expect(relativeError(onTrack({ ...rough, top: smooth }, { bondedFace: 'upper' }), top)).toBeLessThan(1e-9);
  });

  test('takes the face on the laminate as bonded, though a mask covers a wider top', () => {
    const shape = polygon([-130 * UM, 127 * UM], [130 * UM, 127 * UM], [142 * UM, 147 * UM], [-142 * UM, 147 * UM]);
    const dielectrics = [layer(0, 127 * UM), layer(127 * UM, 160 * UM)].map((own) => ({ er: 3, shape: own }));
    const faceAt = faceFinder(onBoard([{ name: 'track', shape }], { dielectrics }), { name: 'track', shape });
    expect([faceAt(0, 128 * UM), faceAt(0, 146 * UM), faceAt(135 * UM, 137 * UM)]).toEqual(['bonded', 'top', 'walls']);
  });

  test('is half on each side of a centred stripline, though only a quarter is solved', () => {
    const stripline = (rest) => ({ ...microstrip(rest), dielectrics: [], groundPlanes: [0, 274 * UM] });
    const oneSide = added(stripline({ roughness: { ...rough, top: smooth }, planeAbove: { roughness: smooth } }));
    expect(relativeError(2 * oneSide, added(stripline({ roughness: { ...rough, walls: smooth } })))).toBeLessThan(1e-9);
  });
});

test('the heat of a line with plating and floating metal is all accounted for', () => {
  const section = onBoard([track(-142, 142), track(170, 300, { floating: true })], {
    finish: { layers: [{ sigma: 1.4e6, thickness: 5 * UM }] },
  });
  const model = quasiStatic(section, at(1e9));
  const { metal } = lossesOf(model, solveSection(section, {}).attempt, [1])(1e9);
  expect(metal).toHaveLength(2);
  expect(relativeError(metal[0] + metal[1], (waveOf(model.at(1e9)).loss * Math.LN10) / 10)).toBeLessThan(1e-3);
});
