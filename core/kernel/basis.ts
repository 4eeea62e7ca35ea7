// See src/fem/basis.ts.

import { newReals, put, real } from './arrays';

/** A value with its derivatives along ξ and η. */
class Jet {
  constructor(
    readonly value: f64,
    readonly dXi: f64,
    readonly dEta: f64,
  ) {}
}

function times(a: Jet, b: Jet): Jet {
  return new Jet(a.value * b.value, a.dXi * b.value + a.value * b.dXi, a.dEta * b.value + a.value * b.dEta);
}

function mix(alpha: f64, a: Jet, beta: f64, b: Jet): Jet {
  return new Jet(alpha * a.value + beta * b.value, alpha * a.dXi + beta * b.dXi, alpha * a.dEta + beta * b.dEta);
}

/** `factor` times tⁿ · Pₙ^(α,1)(x / t) for n below `count`, by the three-term recurrence. */
function scaledJacobi(factor: Jet, count: i32, alpha: f64, x: Jet, t: Jet): StaticArray<Jet> {
  const family = new StaticArray<Jet>(max(0, count));
  if (count > 0) family[0] = factor;
  if (count > 1) family[1] = times(factor, mix((alpha + 3) / 2, x, (alpha - 1) / 2, t));
  for (let k = 2; k < count; k++) {
    const n = f64(k);
    const s = 2 * n + alpha + 1;
    const scale = 1 / (2 * n * (n + alpha + 1) * (s - 2));
    const linear = mix(s * (s - 2), x, alpha * alpha - 1, t);
    const back = -2 * (n + alpha - 1) * n * s * scale;
    family[k] = mix((s - 1) * scale, times(linear, family[k - 1]), back, times(times(t, t), family[k - 2]));
  }
  return family;
}

/** Three arrays in a row, with `length` entries each: the values, and the derivatives along ξ and η. */
class Table {
  readonly entries: usize;
  private filled: i32 = 0;

  constructor(private readonly length: i32) {
    this.entries = newReals(3 * f64(length));
  }

  add(jets: StaticArray<Jet>): void {
    for (let i = 0; i < jets.length; i++, this.filled++) {
      put(this.entries, this.filled, jets[i].value);
      put(this.entries, this.length + this.filled, jets[i].dXi);
      put(this.entries, 2 * this.length + this.filled, jets[i].dEta);
    }
  }
}

export function tabulateBasis(degree: i32, size: i32, xi: usize, eta: usize, count: i32): usize {
  const table = new Table(size * count);
  const one = new Jet(1, 0, 0);
  const hats = new StaticArray<Jet>(3);
  for (let point = 0; point < count; point++) {
    hats[0] = new Jet(1 - real(xi, point) - real(eta, point), -1, -1);
    hats[1] = new Jet(real(xi, point), 1, 0);
    hats[2] = new Jet(real(eta, point), 0, 1);
    table.add(hats);
    for (let side = 0; side < 3; side++) {
      const a = hats[side];
      const b = hats[(side + 1) % 3];
      table.add(scaledJacobi(times(a, b), degree - 1, 1, mix(1, b, -1, a), mix(1, a, 1, b)));
    }
    const bubble = times(times(hats[0], hats[1]), hats[2]);
    const across = scaledJacobi(bubble, degree - 2, 1, mix(1, hats[1], -1, hats[0]), mix(1, hats[0], 1, hats[1]));
    const height = mix(2, hats[2], -1, one);
    for (let i = 0; i < across.length; i++) table.add(scaledJacobi(across[i], degree - 2 - i, 2 * i + 3, height, one));
  }
  return table.entries;
}
