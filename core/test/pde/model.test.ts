import { describe, expect, it } from 'vitest';
import { resolveProblem } from '../../src/design/problem/resolve';
import type { ProblemSource } from '../../src/design/problem/types';
import { buildProblem } from '../../src/pde/build';
import { newState, U, UX, UXX } from '../../src/pde/state';
import { describeClass } from '../../src/pde/traits';

const read = (problem: Partial<ProblemSource>, parameters = {}) =>
  resolveProblem({
    format: 1,
    parameters,
    problem: { domain: { rect: [0, 0, 1, 1] }, equation: 'uxx + uyy = 1', boundary: { all: 'u = 0' }, ...problem },
  });

describe('the problem model', () => {
  it('gives linear coefficients, with uxx positive', () => {
    const { linear } = read({ equation: '-div((a + x^2)*grad(u)) + 2u = sin(x)y' }, { a: 3 }).equation;
    expect([linear?.uxx.at(2, 0), linear?.ux.at(2, 0), linear?.u.constant]).toEqual([7, 4, -2]);
    expect(linear?.uyy.derivative(0).at(2, 0)).toBe(4);
    expect([...(linear?.rhs.onGrid([1, 2], [3, 4]) ?? [])]).toEqual(
      [3, 4].flatMap((y) => [1, 2].map((x) => -Math.sin(x) * y)),
    );
  });

  it('linearises by Newton and by Picard', () => {
    const { equation } = read({ equation: '(1 + u^2)*uxx + uyy + u*ux = exp(u)' });
    const [state, out] = [newState(), newState()];
    [state[U], state[UX], state[UXX]] = [2, 3, 5];
    expect(equation.linearise(state, out, 'picard')).toBeCloseTo(Math.exp(2), 12);
    expect([out[U], out[UX], out[UXX]]).toEqual([0, 2, 5]);
    equation.linearise(state, out, 'newton');
    expect(out[U]).toBeCloseTo(23 - Math.exp(2), 12);
  });

  it('classifies and scales conditions', () => {
    const { conditions } = read({
      boundary: { left: '2ux = 6', right: '2un + 4u = y', bottom: 'ux + uy = 0', top: 'un = -u^4' },
    });
    expect(conditions.map(({ kind }) => kind)).toEqual(['neumann', 'robin', 'oblique', 'nonlinear']);
    expect([conditions[0].linear?.rhs.constant, conditions[1].linear?.u.constant]).toEqual([-3, 2]);
  });

  it.each([
    ['uxx + uyy = 1', '2D, linear, constant coefficients, self-adjoint'],
    ['(1 + x)uxx + uyy - (x + y)u = 1', '2D, linear, separable'],
    ['div(exp(x y) grad u) + uxy = 1', '2D, linear, self-adjoint, cross term'],
    ['uxx + uyy = if(u > 0, 1, 0)', '2D, semilinear'],
    ['div((1 + u^2) grad u) = 1', '2D, quasilinear'],
    ['-div(if(x < 0.5, 1, 4) grad u) = 1', '2D, linear, self-adjoint, piecewise material'],
    ['-Δu = λu', '2D, eigenvalue problem, constant coefficients, self-adjoint'],
  ])('classifies %s', (equation, words) => expect(describeClass(read({ equation }))).toBe(words));

  it.each<[Partial<ProblemSource>, RegExp]>([
    [{ equation: 'uxx - uyy = 0' }, /not elliptic at \(x, y\).*hyperbolic/],
    [{ equation: 'uxx + 2uxy + uyy = 0' }, /parabolic/],
    [{ equation: 'uxx = uy' }, /no term in uyy/],
    [{ equation: '(x - 0.5)(uxx + uyy) = 1' }, /change sign/],
    [{ equation: '(1 - 2exp(-2000((x - 0.52)^2 + (y - 0.47)^2)))*uxx + uyy = 1' }, /not elliptic at.*hyperbolic/],
    [{ equation: '(1 - 1.1exp(-2000((x - 0.2)^2 + (y - 0.7)^2)))*(uxx + uyy) = 1' }, /change sign/],
    [{ equation: 'uxx + uyy + sqrt(x - 0.5)*u = 1' }, /coefficient of u is not a number \(NaN\) at/],
    [{ equation: 'uxx + uyy = ux^2', boundary: { all: 'un = 0' } }, /singular/],
    [{ boundary: { left: 'u = 0' } }, /no condition for the side "right"/],
    [{ boundary: { all: 'u = 0', lfet: 'u = 1' } }, /did you mean "left"/],
    [{ boundary: { all: 'u = 0', left: 'uy = 1' } }, /neither u nor/],
    [{ domain: { rect: [0, 0, 0, 1] } }, /no extent in x/],
    [
      {
        domain: {
          polygon: [
            [0, 0],
            [2, 1],
            [2, 0],
            [0, 2],
          ],
        },
      },
      /crosses itself/,
    ],
    [{ domain: { rect: [0, 0, 1, 1], holes: [{ circle: [1, 0.5, 0.2] }] } }, /holes\[0\]: must lie inside/],
    [{ domain: { pieces: [{ line: [0, 0, 1, 0] }, { arc: [0, 0, 1, 0, 90] }] } }, /must close/],
    [{ functions: { f: 'g', g: 'f' }, equation: 'uxx + uyy = f' }, /depends on itself/],
  ])('refuses %j', (problem, message) => expect(() => read(problem)).toThrow(message));

  it('builds curved domains with holes, in either winding', () => {
    const pieces = [{ line: [1, 0, -1, 0] }, { name: 'roof', curve: { x: 'cos(t)', y: '2 sin(t)', t: ['pi', 0] } }];
    const { domain, conditions } = read({
      domain: { pieces, holes: [{ circle: [0, 1, 0.2] }] },
      boundary: { roof: 'un = 1', hole1: 'un + u = 0', bottom: 0 },
    });
    expect(conditions.map(({ kind }) => kind)).toEqual(['neumann', 'dirichlet', 'robin']);
    const points = [
      [0, 0.5],
      [0, 1],
      [0, 1.2],
      [0.6, 1.6],
      [0.6, 1.60001],
    ];
    expect(points.map(([x, y]) => domain.contains(x, y))).toEqual([true, false, true, true, false]);
    expect(conditions[0].normal[1].at(0, 2)).toBeCloseTo(1, 12);
    expect(conditions[2].normal[1].at(0, 1.2)).toBeCloseTo(-1, 12);
  });

  it('takes closures from code', () => {
    const { equation, conditions } = buildProblem({
      domain: { box: [0, 0, 0, 1, 1, 1] },
      equation: { uxx: (x) => Math.exp(x), uyy: 1, uzz: 1 },
      boundary: { all: 'u = g', front: { un: 2, u: 1, rhs: (_, y) => y } },
      functions: { g: (x, y, z) => x + y + z },
    });
    expect(equation.linear?.uxx.derivative(0).at(1, 0, 0)).toBeCloseTo(Math.E, 10);
    expect([conditions[0].linear?.rhs.at(0, 1, 1), conditions[5].linear?.rhs.at(0, 1, 1)]).toEqual([2, 0.5]);
  });
});

it.each(['x*uxx + uyy = 1', 'x*y*(uxx + uyy) = 1', 'uxx + 2x*uxy + uyy = 1'])(
  'takes %s, which stops being elliptic only on the boundary',
  (equation) => expect(read({ equation }).traits.isLinear).toBe(true),
);

it('gives a side the conductivity of the subdomain that reaches it', () => {
  const { conditions } = buildProblem({
    domain: { rect: [0, 0, 1, 1] },
    subdomains: [{ name: 'metal', shape: { kind: 'rect', x0: 0.5, y0: 0, x1: 1, y1: 1 } }],
    functions: { k: { metal: 10, all: 1 } },
    equation: 'div(k*grad(u)) = 0',
    boundary: { left: 'u = 0', all: 'k*un = 5' },
  });
  const [, right, bottom] = conditions.map(({ linear }) => linear?.rhs);
  expect([right?.at(1, 0.3), right?.at(1, 1), bottom?.at(0.7, 0), bottom?.at(0.2, 0)]).toEqual([0.5, 0.5, 0.5, 5]);
});
