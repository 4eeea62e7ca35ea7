import type { Artwork, Barrel, Copper, Outline } from './artwork';
import { OutlineIndex } from './outline-index';
import { groupedBy } from './runs';
import type { Stack } from './stack';

const isPour = ({ kind }: Copper): boolean => kind === 'zone' || kind === 'unfilled';

/** A board's artwork on its stack, indexed for cutting. */
export class Board {
  readonly layers: readonly OutlineIndex<Copper>[];
  readonly openings: readonly OutlineIndex<Outline>[];
  readonly barrels: OutlineIndex<Barrel & Outline>;
  readonly tracks: ReadonlyMap<string, readonly Copper[]>;
  /** For each layer, the nets that are poured on it. */
  private readonly poured: readonly ReadonlySet<string>[];

  constructor(
    artwork: Artwork,
    readonly stack: Stack,
  ) {
    const byLayer = groupedBy(artwork.copper, ({ layer }) => layer);
    this.layers = artwork.layers.map((_, layer) => new OutlineIndex(byLayer.get(layer) ?? []));
    this.openings = artwork.openings.map((outlines) => new OutlineIndex(outlines));
    this.barrels = new OutlineIndex(
      artwork.barrels.map((barrel) => ({ ...barrel, points: barrel.at, filled: false, radius: 0 })),
    );
    this.tracks = groupedBy(
      artwork.copper.filter(({ kind }) => kind === 'track'),
      ({ net }) => net,
    );
    this.poured = this.layers.map(({ shapes }) => new Set(shapes.filter(isPour).map(({ net }) => net)));
  }

  /** Whether copper can carry a return current: a pour, or a track or pad of a net that is poured on its layer. */
  isPlane(copper: Copper): boolean {
    return isPour(copper) || (copper.net !== '' && this.poured[copper.layer].has(copper.net));
  }

  /** Whether a net is poured on a layer that is a plane, as ground and the supplies are. */
  isReference(net: string): boolean {
    return this.poured.some((nets, layer) => this.stack.foils[layer].plane && nets.has(net));
  }

  hasPour(layer: number): boolean {
    return this.poured[layer].size > 0;
  }
}
