import { InputError } from '../../errors';
import { measure } from '../../fem/stiffness';
import { cornersOf, type Corner } from '../../geometry/corners';
import { reachOf, sizeOf } from '../../geometry/gaps';
import { generateMesh } from '../../geometry/generate';
import type { Mesh } from '../../geometry/mesh';
import { partsOf, withPartsWhere } from '../../geometry/mesh-parts';
import type { Outline } from '../../geometry/outline';
import { boundsOf, unionOf, type Box } from '../../geometry/shapes';
import { next, triangleOf } from '../../geometry/half-edges';
import { DisjointSets } from '../../numerics/disjoint-sets';
import { checkParts } from '../check-section';
import { signalsOf } from '../nets';
import { withPlatedOutlines } from '../plating';
import {
  electrostaticPalette,
  FAR,
  frameOf,
  GROUND,
  metalBounds,
  NO_MIRRORS,
  outlineOf,
  placedScene,
  sceneOf,
  signalLabel,
  type Material,
  type Scene,
} from '../scene';
import type { CrossSection } from '../section';
import { fansOf } from '../static/fans';
import { mostTrianglesAt } from '../static/plan';

/** Features nearer than this share of the section merge. */
const SNAP = 1e-11;
const GRADING = 1.75;
/** The loss at a sharp edge is extrapolated from its last rings, so it gets this many more. */
const RINGS_FOR_LOSS = 1;

/** The closed chambers of a section. */
export interface Guide {
  readonly scene: Scene;
  readonly regions: readonly Material[];
  /** Those that lie in the chambers. */
  readonly present: readonly number[];
  /** The highest permittivity there. */
  readonly densest: number;
  /** About ∫ ε over the chambers. */
  readonly electricalArea: number;
  /** The pieces of metal that are joined to no wall. Each makes one TEM mode. */
  readonly looseCount: number;
  /** A mesh in which those pieces have the labels of signals, and the walls that of ground. */
  mesh(fineness: Fineness): Mesh;
}

export interface Fineness {
  readonly degree: number;
  /** The share of the energy that one corner may get wrong. */
  readonly cornerError: number;
  /** The most that an element may measure across. */
  readonly largest: number;
}

function notEnclosed(): InputError {
  return new InputError(
    'section.enclosure',
    'is missing; modes are found only where metal closes the section all round, so add an enclosure',
  );
}

function extentOf({ enclosure, conductors, groundPlanes }: CrossSection): Box {
  if (!enclosure && conductors.length === 0) throw notEnclosed();
  const box = enclosure ? boundsOf(enclosure) : unionOf(conductors.map(({ shape }) => boundsOf(shape)));
  return groundPlanes.length === 2 ? { ...box, y0: Math.min(...groundPlanes), y1: Math.max(...groundPlanes) } : box;
}

function guideScene(section: CrossSection): Scene {
  if (signalsOf(section).length > 0) return sceneOf(section);
  checkParts(section);
  const extent = extentOf(section);
  return placedScene(withPlatedOutlines(section), section, extent, sizeOf(extent));
}

export function guideOf(section: CrossSection, checkpoint?: () => void): Guide {
  const scene = guideScene(section);
  const palette = electrostaticPalette(scene);
  const { regions } = palette;
  const bounds = metalBounds(scene);
  const snap = Math.max(SNAP * reachOf(bounds), 8 * scene.rounding);
  const outline = outlineOf(scene, palette, frameOf(scene, 0.1), NO_MIRRORS, snap);
  const corners = cornersOf(outline);
  const closed = (fineness: Fineness): Mesh =>
    withPartsWhere(meshOf(outline, corners, regions, fineness, checkpoint), (labels) => !labels.has(FAR));

  const hasField = outline.edges.some(({ left, right }) => left >= 0 || right >= 0);
  const rough = hasField ? closed({ degree: 2, cornerError: 1, largest: Infinity }) : undefined;
  if (!rough || rough.count === 0) {
    throw section.enclosure ? new InputError('section', 'metal fills the whole enclosure') : notEnclosed();
  }
  const present = [...new Set(rough.region)];
  const areas = Array.from(rough.region, (region, t) => (regions[region].x * measure(rough, t, 1 / 3, 1 / 3, 1)) / 2);
  return {
    scene,
    regions,
    present,
    densest: Math.max(...present.flatMap((region) => [regions[region].x, regions[region].y])),
    electricalArea: areas.reduce((sum, area) => sum + area, 0),
    looseCount: new Set(labelledByPiece(rough).boundary.filter((label) => signalLabel(label) >= 0)).size,
    mesh: (fineness) => labelledByPiece(closed(fineness)),
  };
}

function meshOf(
  outline: Outline,
  corners: readonly Corner[],
  regions: readonly Material[],
  { degree, cornerError, largest }: Fineness,
  checkpoint?: () => void,
): Mesh {
  const permittivity = regions.map(({ x, y }) => Math.sqrt(x * y));
  // A mode may gather at any corner, however small, so none is given less for its size.
  const fans = fansOf(corners, { degree, error: cornerError, scale: 0, permittivity }).map((fan) => {
    const isSharpMetal = fan.exponent < 1 && fan.corner.spokes.some(({ label }) => label < 0);
    return isSharpMetal ? { ...fan, rings: Math.min(fan.mostRings, fan.rings + RINGS_FOR_LOSS) } : fan;
  });
  const mostTriangles = mostTrianglesAt(degree);
  return generateMesh(outline, { fans, sources: [], grading: GRADING, largest, mostTriangles, checkpoint });
}

/** What a file calls ground carries a TEM mode too unless it touches the wall, so the pieces are read from the mesh. */
function labelledByPiece(mesh: Mesh): Mesh {
  const pieces = new DisjointSets(mesh.vertexCount);
  mesh.boundary.forEach((label, half) => label !== 0 && pieces.join(mesh.vertex[half], mesh.vertex[next(half)]));
  const chambers = partsOf(mesh);
  const grounded = new Set<number>();
  const labels = new Map<number, number>();
  const boundary = mesh.boundary.map((label, half) => {
    if (label === 0) return 0;
    const [piece, chamber] = [pieces.find(mesh.vertex[half]), chambers[triangleOf(half)]];
    // Any one piece of a chamber will do as its reference.
    if (!labels.has(piece))
      labels.set(piece, grounded.has(chamber) ? signalLabel(labels.size - grounded.size) : GROUND);
    grounded.add(chamber);
    return labels.get(piece) ?? GROUND;
  });
  return { ...mesh, boundary };
}
