import { add, complex, mul, polar, scale, ZERO, type Complex } from '../../numerics/complex';
import { zeroSeries, type ComplexSeries } from './network';

/** Above this size at the first frequency, a wave is mostly one delayed copy of what was sent. */
const WHOLE_WAVE = 0.7;
/** Enough turns between neighbours to give a delay. */
const MOST_TURNS = 512;

/**
 * The delay about which a parameter's response is centred, in seconds. It is found from the turn between neighbouring
 * points, over ever more of the band, so that the wide steps of a logarithmic sweep do not hide whole turns.
 */
export function centralDelay(frequencies: Float64Array, { re, im }: ComplexSeries): number {
  let delay = 0;
  for (let count = 8, isFirst = true; isFirst || count < 2 * frequencies.length; count *= 2, isFirst = false) {
    let [sumRe, sumIm, weights, steps] = [0, 0, 0, 0];
    for (let k = 1; k < Math.min(count, frequencies.length); k += Math.ceil(count / MOST_TURNS)) {
      const step = 2 * Math.PI * (frequencies[k] - frequencies[k - 1]);
      const turnRe = re[k] * re[k - 1] + im[k] * im[k - 1];
      const turnIm = im[k] * re[k - 1] - re[k] * im[k - 1];
      const [cos, sin] = [Math.cos(step * delay), Math.sin(step * delay)];
      sumRe += step * (turnRe * cos - turnIm * sin);
      sumIm += step * (turnRe * sin + turnIm * cos);
      const weight = step * Math.hypot(turnRe, turnIm);
      weights += weight;
      steps += weight * step;
    }
    if (!(steps > 0)) continue;
    const lag = -Math.atan2(sumIm, sumRe);
    // Nothing arrives early, so a large lead is a lag of most of a turn.
    delay += ((isFirst && lag < -Math.PI / 2 ? lag + 2 * Math.PI : lag) * weights) / steps;
  }
  return delay;
}

/** A parameter at any frequency from 0 Hz to its last, asked for in rising order. */
export function interpolantOf(frequencies: Float64Array, series: ComplexSeries): (frequency: number) => Complex {
  const last = frequencies.length - 1;
  const delay = centralDelay(frequencies, series);
  const advanced = (k: number, by: number): Complex =>
    mul(complex(series.re[k], series.im[k]), polar(1, 2 * Math.PI * frequencies[k] * by));
  let above = 0;

  /** The real part is even in frequency and the imaginary part odd. Each takes two terms. */
  const towardsZero = (frequency: number): Complex => {
    const octave = frequencies.findIndex((other) => other >= 1.999 * frequencies[0]);
    const second = octave < 0 ? last : octave;
    const by = Math.hypot(series.re[0], series.im[0]) > WHOLE_WAVE ? delay : 0;
    const [f1, f2, s1, s2] = [frequencies[0], frequencies[second], advanced(0, by), advanced(second, by)];
    const share = second === 0 ? 0 : (frequency ** 2 - f1 ** 2) / (f2 ** 2 - f1 ** 2);
    const slope = s1.im / f1 + share * (s2.im / f2 - s1.im / f1);
    return mul(complex(s1.re + share * (s2.re - s1.re), frequency * slope), polar(1, -2 * Math.PI * frequency * by));
  };

  return (frequency) => {
    while (above < last && frequencies[above] < frequency * (1 - 1e-9)) above++;
    if (Math.abs(frequencies[above] - frequency) <= 1e-9 * frequency)
      return complex(series.re[above], series.im[above]);
    if (above === 0) return towardsZero(frequency);
    let first = Math.max(0, Math.min(above - 2, last - 3));
    let end = Math.min(first + 3, last);
    // Where a sweep's step changes sharply, a cubic through close points would magnify their noise.
    const least = (frequencies[above] - frequencies[above - 1]) / 4;
    while (first < above - 1 && frequencies[first + 1] - frequencies[first] < least) first++;
    while (end > above && frequencies[end] - frequencies[end - 1] < least) end--;
    let sum = ZERO;
    for (let k = first; k <= end; k++) {
      let weight = 1;
      for (let other = first; other <= end; other++) {
        if (other !== k) weight *= (frequency - frequencies[other]) / (frequencies[k] - frequencies[other]);
      }
      sum = add(sum, scale(advanced(k, delay), weight));
    }
    return mul(sum, polar(1, -2 * Math.PI * frequency * delay));
  };
}

/**
 * A parameter at other frequencies, which rise and do not pass its last. Its delay is taken out before a cubic is laid
 * through the nearest points, since a turning wave would otherwise lose size between them.
 */
export function resampled(frequencies: Float64Array, series: ComplexSeries, wanted: ArrayLike<number>): ComplexSeries {
  const at = interpolantOf(frequencies, series);
  const values = zeroSeries(wanted.length);
  for (let k = 0; k < wanted.length; k++) ({ re: values.re[k], im: values.im[k] } = at(wanted[k]));
  return values;
}
