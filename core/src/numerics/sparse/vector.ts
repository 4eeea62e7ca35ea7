/** The entries of a long vector that are not zero. */
export class SparseVector {
  private readonly places: Int32Array;
  private readonly values: Float64Array;

  constructor(dense: Float64Array) {
    const places: number[] = [];
    for (let i = 0; i < dense.length; i++) if (dense[i] !== 0) places.push(i);
    this.places = Int32Array.from(places);
    this.values = new Float64Array(places.length).map((_, i) => dense[places[i]]);
  }

  dot(dense: Float64Array): number {
    const { places, values } = this;
    let sum = 0;
    for (let i = 0; i < places.length; i++) sum += values[i] * dense[places[i]];
    return sum;
  }

  /** dense += factor·this */
  addTo(dense: Float64Array, factor: number): void {
    const { places, values } = this;
    for (let i = 0; i < places.length && factor !== 0; i++) dense[places[i]] += factor * values[i];
  }
}
