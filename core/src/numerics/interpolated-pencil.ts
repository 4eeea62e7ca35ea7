import { invert } from './lu';
import { combine, congruence, identity, multiply, scaled, tabulate, whitening, type Matrix } from './matrix';
import { generalisedEigen } from './symmetric-eigen';

const MOST_ROUNDS = 12;
/** Relative to the spread of the nodes. */
const SETTLED = 1e-5;

export interface InterpolatedModes {
  /** Descending. */
  readonly values: number[];
  /** For each node, each mode's vector times that node's Lagrange weight at the mode's value. */
  readonly parts: Matrix[];
}

/**
 * Solves S(λ)·v = 0, where S is the polynomial through some Schur complements of a symmetric pencil A − λ·B, at two or
 * more nodes. Its divided differences are the products in B of the fields that the complements stand for, so each round
 * is a step of Rayleigh and Ritz. Gives nothing unless S falls with λ and the rounds settle, as they do away from poles.
 */
export function interpolatedModes(
  nodes: readonly number[],
  complements: readonly Matrix[],
): InterpolatedModes | undefined {
  const [least, most] = [Math.min(...nodes), Math.max(...nodes)];
  const [centre, radius] = [(most + least) / 2, (most - least) / 2];
  const powersOf = (t: number): number[] => nodes.map((_, power) => t ** power);
  // In t = (λ − centre) / radius: a row for each power, and a column for each node.
  const lagrange = invert(nodes.map((node) => powersOf((node - centre) / radius)));
  const terms = lagrange.map((row) =>
    row.reduce((sum, weight, node) => combine(1, sum, weight, complements[node]), scaled(complements[0], 0)),
  );

  let vectors = identity(complements[0].length);
  let roots = vectors.map(() => 0);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { a, b } = projected(
      terms.map((term) => congruence(vectors, term)),
      roots,
    );
    if (!whitening(b)) return undefined;
    const found = generalisedEigen(a, b);
    const hasSettled = round > 0 && found.values.every((root, i) => Math.abs(root - roots[i]) < SETTLED);
    [vectors, roots] = [multiply(found.vectors, vectors), found.values];
    if (!hasSettled) continue;
    const weights = multiply(roots.map(powersOf), lagrange);
    return {
      values: roots.map((root) => centre + radius * root),
      parts: nodes.map((_, node) => vectors.map((vector, i) => vector.map((entry) => entry * weights[i][node]))),
    };
  }
  return undefined;
}

/** Between fields at s and t: b = −(S(s) − S(t)) / (s − t), and a = S(t) + t·b. */
function projected(terms: readonly Matrix[], roots: readonly number[]): { a: Matrix; b: Matrix } {
  const b = tabulate(roots.length, roots.length, (i, j) => {
    let [sum, divided] = [0, 0];
    for (let power = 1; power < terms.length; power++) {
      divided = divided * roots[i] + roots[j] ** (power - 1);
      sum -= terms[power][i][j] * divided;
    }
    return sum;
  });
  const a = b.map((row, i) =>
    row.map((entry, j) => terms.reduce((sum, term, power) => sum + term[i][j] * roots[j] ** power, roots[j] * entry)),
  );
  return { a, b };
}
