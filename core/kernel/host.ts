// What a kernel may call. src/numerics/kernel.ts supplies it, and turns an error thrown here into one of its own.

/** Throws if the work has been cancelled. */
export declare function checkpoint(): void;

/** Twice the signed area of a, b, c with an exact sign: positive when they turn clockwise. */
export declare function orient2d(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64): f64;
