// A complex number is one vector: its real part, then its imaginary part.

export function complex(re: f64, im: f64): v128 {
  return f64x2(re, im);
}

export function re(z: v128): f64 {
  return f64x2.extract_lane(z, 0);
}

export function im(z: v128): f64 {
  return f64x2.extract_lane(z, 1);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function scale(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

export function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

/** The complex number whose four real products are in `straight`, (re·re, im·im), and `crossed`, (re·im, im·re). */
export function gathered(straight: v128, crossed: v128): v128 {
  const second = f64x2.mul(v128.shuffle<f64>(straight, crossed, 1, 3), f64x2(-1, 1));
  return f64x2.add(v128.shuffle<f64>(straight, crossed, 0, 2), second);
}

export function mul(a: v128, b: v128): v128 {
  return gathered(f64x2.mul(a, b), f64x2.mul(a, swapped(b)));
}

export function inverse(z: v128): v128 {
  const squares = f64x2.mul(z, z);
  return f64x2.div(f64x2.mul(z, f64x2(1, -1)), f64x2.add(squares, swapped(squares)));
}

export function div(a: v128, b: v128): v128 {
  return mul(a, inverse(b));
}

export function abs(z: v128): f64 {
  return Math.sqrt(re(z) * re(z) + im(z) * im(z));
}

/** The root with a real part of zero or more, of a number that is not zero. */
export function root(z: v128): v128 {
  const larger = Math.sqrt((abs(z) + Math.abs(re(z))) / 2);
  const smaller = im(z) / (2 * larger);
  return re(z) >= 0 ? complex(larger, smaller) : complex(Math.abs(smaller), im(z) < 0 ? -larger : larger);
}

export function exp(z: v128): v128 {
  return scale(complex(Math.cos(im(z)), Math.sin(im(z))), Math.exp(re(z)));
}
