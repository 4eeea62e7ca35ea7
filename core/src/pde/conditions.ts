import { InputError } from '../errors';
import { constant, isZero, minus, over, sumOf, times, variable, ZERO, type Term } from '../expressions/term';
import { isSameWord, unknownWord } from '../expressions/wording';
import { difference, readRelation } from './context';
import type { ProblemDefinition } from './definition';
import { nearestOn, normalOf } from './domain/curve';
import type { Domain, Side } from './domain/domain';
import { sideSamples } from './domain/samples';
import type { Context } from './equation/meaning';
import { closureTerm, Field } from './field';
import { Pointwise } from './pointwise';
import type { Condition } from './problem';
import { GRADIENT, HESSIAN, LAMBDA, U, UNKNOWN, UX } from './state';

const FIELD = 'problem.boundary';
const SAMPLES = 24;

/** The outward normal of a side, as functions of position that hold on it. */
export function normalTerms(domain: Domain, { index, facing }: Side): Term[] {
  if (facing) return [0, 1, 2].map((axis) => constant(axis === facing.axis ? 2 * facing.end - 1 : 0));
  const [{ curve }] = domain.loops.flat().filter((edge) => edge.index === index);
  if (curve.kind === 'line') return [...normalOf(curve, 0).map(constant), ZERO];
  if (curve.circle) {
    const { x, y, r } = curve.circle;
    const [[px, py], [nx, ny]] = [curve.point(0), normalOf(curve, 0)];
    const radius = constant(Math.sign((px - x) * nx + (py - y) * ny) * r);
    return [...[x, y].map((centre, axis) => over(minus(variable(axis), constant(centre)), radius)), ZERO];
  }
  const part = (axis: number): Term =>
    closureTerm((x, y) => normalOf(curve, nearestOn(curve, x, y).t)[axis], domain.size);
  return [part(0), part(1), ZERO];
}

/** For each side, the key of `boundary` that covers it: the one that names it most narrowly, or else `otherwise`. */
export function keysOfSides(keys: readonly string[], domain: Domain, otherwise?: string): string[] {
  const known = [...new Set(domain.sides.flatMap((side) => side.names)), 'all'];
  const named = keys.flatMap((key) => key.split(/,|\band\b/).map((name) => ({ key, name: name.trim() })));
  for (const [index, { key, name }] of named.entries()) {
    if (!known.some((other) => isSameWord(other, name)))
      throw new InputError(`${FIELD}.${key}`, unknownWord('side', name, known));
    if (named.slice(0, index).some((other) => isSameWord(other.name, name))) {
      throw new InputError(`${FIELD}.${key}`, `gives ${name} a second condition`);
    }
  }
  return domain.sides.map((side) => {
    const [match] = [...side.names, 'all'].flatMap((own) => named.filter(({ name }) => isSameWord(name, own)));
    const key = match?.key ?? otherwise;
    if (key !== undefined) return key;
    throw new InputError(FIELD, `has no condition for the side "${side.names[0]}"; name it, or give "all"`);
  });
}

export function buildConditions({ boundary }: ProblemDefinition, domain: Domain, context: Context): Condition[] {
  const keys = keysOfSides(Object.keys(boundary), domain);
  const read = (key: string, side: Side): Condition => {
    const field = `${FIELD}.${key}`;
    const normal = normalTerms(domain, side);
    const sides = readRelation(boundary[key], field, { ...context, normal }, domain.size);
    // A bare value is that of u.
    if (sides.length === 1 && !(sides[0].reads & UNKNOWN)) sides.unshift(variable(U));
    return conditionOf(difference(sides), field, domain, side);
  };
  // A condition that covers no side must still make sense.
  for (const key of Object.keys(boundary).filter((other) => !keys.includes(other))) {
    readRelation(boundary[key], `${FIELD}.${key}`, { ...context, normal: [0, 1, 2].map(variable) }, domain.size);
  }
  return domain.sides.map((side) => read(keys[side.index], side));
}

/** Classifies and scales the condition `term` = 0. */
function conditionOf(term: Term, field: string, domain: Domain, side: Side): Condition {
  if (term.reads & HESSIAN) throw new InputError(field, 'may use u and its first derivatives only');
  if (term.reads & (1 << LAMBDA)) throw new InputError(field, 'may not use the eigenvalue lambda');
  if (!(term.reads & UNKNOWN)) throw new InputError(field, `says nothing about u on the side "${side.names[0]}"`);
  const origin = { field, what: 'the boundary value', dimension: domain.dimension };
  const normal = normalTerms(domain, side).map((part) => new Field(part));
  const made = (kind: Condition['kind'], scaled: Term): Condition => {
    const form = new Pointwise(scaled, origin);
    return { side, kind, form, linear: form.linear, normal };
  };
  const { linear } = new Pointwise(term, origin);
  if (!linear) return made('nonlinear', term);

  const slopes = [linear.ux, linear.uy, linear.uz];
  const outward = new Field(sumOf(slopes.map((slope, axis) => times(slope.term, normal[axis].term))));
  const samples = sideSamples(domain, side, SAMPLES).map((point) => {
    const [across, vector] = [outward.at(...point), slopes.map((slope) => slope.at(...point))];
    const along = Math.hypot(...vector.map((part, axis) => part - across * normal[axis].at(...point)));
    return { across, along, value: linear.u.at(...point), rhs: linear.rhs.at(...point) };
  });
  if (samples.some(({ across, along, value }) => Math.abs(across) <= 1e-9 * along && (along > 0 || value === 0))) {
    throw new InputError(field, `fixes neither u nor its normal derivative on the side "${side.names[0]}"`);
  }
  const rhs = linear.rhs.term;
  if (!(term.reads & GRADIENT) || samples.every(({ across }) => across === 0)) {
    return made('dirichlet', minus(variable(U), over(rhs, linear.u.term)));
  }
  if (samples.some(({ across }) => across * samples[0].across <= 0)) {
    throw new InputError(field, `changes its kind along the side "${side.names[0]}"; make that two sides of a polygon`);
  }
  if (samples.some(({ across, along }) => along > 1e-9 * Math.abs(across)))
    return made('oblique', over(term, outward.term));
  const isNeumann = isZero(linear.u.term) || (samples.every(({ value }) => value === 0) && !linear.u.term.jumps);
  const un = sumOf(normal.map((part, axis) => times(part.term, variable(UX + axis))));
  const others = minus(isNeumann ? ZERO : times(linear.u.term, variable(U)), rhs);
  return made(isNeumann ? 'neumann' : 'robin', sumOf([un, over(others, outward.term)]));
}
