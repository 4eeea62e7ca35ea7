// What each mode of the box adds to the impedance between two currents. Time goes as exp(jωt), and k is a mode's
// wavenumber in the plane. Each layer is a transmission line along z.
import { address, put, real } from '../arrays';
import { abs, add, complex, div, exp, im, inverse, mul, re, root, scale, sub } from './complex';

/** Nothing comes back through a layer that damps a wave by so many nepers. */
const OPAQUE: f64 = 18;

/** γ, from k² and the medium's own wavenumber squared. */
function propagation(k: f64, own: v128): v128 {
  const squared = sub(complex(k * k, 0), own);
  // At a layer's own cutoff the formulas are 0/0, though their limit is finite.
  return root(abs(squared) < 1e-6 * k * k ? complex(1e-6 * k * k, 0) : squared);
}

function decayOver(gamma: v128, depth: f64): v128 {
  return re(gamma) * depth > 2 * OPAQUE ? complex(0, 0) : exp(scale(gamma, -depth));
}

function tanhOf(decay: v128): v128 {
  const twice = mul(decay, decay);
  return div(sub(complex(1, 0), twice), add(complex(1, 0), twice));
}

function lookingInto(admittance: v128, tanh: v128, load: v128): v128 {
  const loaded = mul(load, admittance);
  return div(mul(admittance, add(complex(1, 0), mul(loaded, tanh))), add(loaded, tanh));
}

function coth(x: f64): f64 {
  return x > OPAQUE ? 1 : 1 / Math.tanh(x);
}

/** The sum of the squares of the shares of the current on the strip's faces, which the static field gives. */
function lossShare(k: f64, h: f64, air: f64, t: f64): f64 {
  const down = coth(k * h);
  const up = coth(k * air);
  const all = down + up + k * t;
  return (down * down + up * up + 2 * k * t) / (all * all);
}

function putPart(target: usize, stride: i32, part: i32, value: v128): void {
  put(target, 2 * part * stride, re(value));
  put(target, (2 * part + 1) * stride, im(value));
}

/**
 * For each wavenumber but 0, writes the first two or all four of the parts that src/planar/green.ts names. Each part has
 * a row of real parts and a row of imaginary parts.
 *
 * @param omegaMu ω·μ0.
 * @param belowRe With the next three: the real and imaginary parts of ω·ε in the substrate, and above it.
 * @param resistance Of the metal, Ω per square.
 * @param lid Ω per square.
 */
export function green(
  target: usize,
  stride: i32,
  parts: i32,
  wavenumbers: usize,
  count: i32,
  omegaMu: f64,
  belowRe: f64,
  belowIm: f64,
  aboveRe: f64,
  aboveIm: f64,
  resistance: f64,
  lid: f64,
  h: f64,
  air: f64,
  t: f64,
): void {
  const one = complex(1, 0);
  const below = complex(belowRe, belowIm);
  const above = complex(aboveRe, aboveIm);
  const surface = complex(resistance, resistance);
  const top = complex(lid, 0);
  for (let mode = 0; mode < count; mode++) {
    const k = real(wavenumbers, mode);
    if (k === 0) continue;
    const gammaDown = propagation(k, scale(below, omegaMu));
    const gammaUp = propagation(k, scale(above, omegaMu));
    const decay = decayOver(gammaDown, h);
    const tanhDown = tanhOf(decay);
    const tanhUp = tanhOf(decayOver(gammaUp, air - t));
    const teDown = mul(gammaDown, complex(0, -1 / omegaMu));
    const teUp = mul(gammaUp, complex(0, -1 / omegaMu));
    const tmDown = div(mul(complex(0, 1), below), gammaDown);
    const tmUp = div(mul(complex(0, 1), above), gammaUp);

    // The field is taken as uniform through the metal's thickness.
    const beside = scale(gammaUp, t);
    const teAbove = add(lookingInto(teUp, tanhUp, top), mul(teUp, beside));
    const tmAbove = add(lookingInto(tmUp, tanhUp, top), mul(tmUp, beside));
    const te = inverse(add(lookingInto(teDown, tanhDown, surface), teAbove));
    const tm = inverse(add(lookingInto(tmDown, tanhDown, surface), tmAbove));
    const loss = scale(surface, resistance > 0 ? lossShare(k, h, air, t) : 0);
    const charge = scale(sub(tm, te), 1 / (k * k));
    const at = address(target, mode);
    putPart(at, stride, 0, charge);
    putPart(at, stride, 1, add(te, loss));
    if (parts === 2) continue;

    // A via drives the substrate's TM line at both of its ends. `drop` is the share of the voltage that falls between them.
    const sech = div(scale(decay, 2), add(one, mul(decay, decay)));
    const loaded = mul(surface, tmDown);
    const divisor = add(loaded, tanhDown);
    const drop = sub(one, div(mul(loaded, sech), divisor));
    const floor = div(mul(surface, tanhDown), divisor);
    const squared = mul(gammaDown, gammaDown);
    const viaLoss = scale(loss, 1 / (k * k));
    const withCharge = add(div(mul(tm, drop), squared), viaLoss);
    const ends = scale(div(add(mul(tm, mul(drop, drop)), floor), squared), k * k);
    const withVia = add(div(add(complex(0, omegaMu * h), ends), squared), viaLoss);
    putPart(at, stride, 2, sub(withCharge, charge));
    putPart(at, stride, 3, add(sub(withVia, scale(withCharge, 2)), charge));
  }
}
