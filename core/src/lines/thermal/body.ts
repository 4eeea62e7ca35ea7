import { tabulateBasis, type BasisTable } from '../../fem/basis';
import { cornersOf } from '../../geometry/corners';
import { generateMesh } from '../../geometry/generate';
import { evaluateElement, type Mesh } from '../../geometry/mesh';
import { patchPoint, type PatchPoint } from '../../geometry/patch';
import { norm } from '../../geometry/predicates';
import { triangleOf } from '../../geometry/half-edges';
import { DisjointSets } from '../../numerics/disjoint-sets';
import { gaussLegendre } from '../../numerics/gauss';
import { FAR, frameOf, GROUND, NO_MIRRORS, outlineOf, type Scene } from '../scene';
import { fansOf, withMetalAsBoundary } from '../static/fans';
import { firstPlan, mostTrianglesAt } from '../static/plan';
import { isGas, solidsOf, type Solid } from './materials';

export const DEGREE = 3;
const TOLERANCE = 1e-3;
/** Heat spreads along a board much farther than the field does, so an open frame is at least this wide, in metres. */
const HEAT_REACH = 1;

const SIDE_RULE = gaussLegendre(DEGREE + 2);
const SIDE_VECTORS = [
  [1, 0],
  [-1, 1],
  [0, -1],
] as const;

function onSide(side: number, along: number): [xi: number, eta: number] {
  return side === 0 ? [along, 0] : side === 1 ? [1 - along, along] : [0, 1 - along];
}

const SIDE_TABLES = [0, 1, 2].map((side) => {
  const points = Array.from(SIDE_RULE.nodes, (along) => onSide(side, along));
  const table = tabulateBasis(
    DEGREE,
    points.map(([xi]) => xi),
    points.map(([, eta]) => eta),
  );
  // Functions that vanish on the side must do so exactly: in a vacuum nothing else holds their unknowns.
  return { ...table, value: table.value.map((value) => (Math.abs(value) < 1e-14 ? 0 : value)) };
});

/** The position and Jacobian at a share of the way along a half-edge. */
export function evaluateOnSide(mesh: Mesh, half: number, along: number, out: PatchPoint): void {
  evaluateElement(mesh, triangleOf(half), ...onSide(half % 3, along), out);
}

/** A side of an element that borders on metal, or a side of an element of gas that borders on any solid. */
export interface Face {
  readonly half: number;
  readonly element: number;
  /** What lies beyond it: a region, or GROUND for walls and planes. */
  readonly beyond: number;
  readonly solid: Solid;
  readonly isMetal: boolean;
  /** The connected space of gas that it looks into, or −1. */
  readonly chamber: number;
  readonly basis: BasisTable;
  /** Where each point of `basis` lies along the side, and the length in metres that it stands for. */
  readonly along: Float64Array;
  readonly weights: number[];
  readonly length: number;
}

/** The whole section meshed, metal included. Region 0 is gas; the dielectrics follow, and then the conductors. */
export interface Body {
  readonly scene: Scene;
  readonly mesh: Mesh;
  /** By region. */
  readonly solids: readonly (Solid | undefined)[];
  readonly walls: Solid;
  readonly firstConductor: number;
  readonly faces: readonly Face[];
  /** The chamber of each element of gas, and −1 for the others. */
  readonly chamberOf: Int32Array;
  /** Chambers that are open to the sky. The gas in the others is still. */
  readonly outdoors: ReadonlySet<number>;
}

export function bodyOf(scene: Scene, snap: number, limit: number | undefined, checkpoint?: () => void): Body {
  const { section, unit } = scene;
  const firstConductor = 1 + section.dielectrics.length;
  const { dielectrics, conductors, walls } = solidsOf(section, limit);
  const solids = [undefined, ...dielectrics, ...conductors];
  const palette = {
    dielectric: (i: number) => (isGas(section.dielectrics[i]) ? 0 : 1 + i),
    conductor: (i: number) => firstConductor + i,
    walls: GROUND,
  };

  const { grading, farShare, cornerError } = firstPlan(TOLERANCE);
  const near = frameOf(scene, farShare);
  const hasLayers = section.dielectrics.some(({ shape }) => shape.kind === 'layer');
  const reach = hasLayers && !section.enclosure ? HEAT_REACH / unit : 0;
  const frame = { x0: near.x0 - reach, y0: near.y0 - reach, x1: near.x1 + reach, y1: near.y1 + reach };
  const outline = outlineOf(scene, palette, frame, NO_MIRRORS, snap);
  const permittivity = [1, ...section.dielectrics.map(({ er }) => er)];
  const fans = withMetalAsBoundary(
    cornersOf(outline),
    (label) => label >= firstConductor,
    (corners) => fansOf(corners, { degree: DEGREE, error: cornerError, scale: scene.clearance, permittivity }),
  );
  const mesh = generateMesh(outline, {
    fans,
    sources: [],
    grading,
    mostTriangles: mostTrianglesAt(DEGREE),
    checkpoint,
  });

  const spaces = new DisjointSets(mesh.count);
  const beyondOf = (half: number): number =>
    mesh.twin[half] < 0 ? mesh.boundary[half] : mesh.region[triangleOf(mesh.twin[half])];
  mesh.twin.forEach(
    (twin, half) =>
      mesh.region[triangleOf(half)] === 0 && beyondOf(half) === 0 && spaces.join(triangleOf(half), triangleOf(twin)),
  );
  const chamberOf = mesh.region.map((region, t) => (region === 0 ? spaces.find(t) : -1));
  const outdoors = new Set<number>();
  const faces: Face[] = [];
  const point = patchPoint();
  mesh.vertex.forEach((_, half) => {
    const [element, beyond] = [triangleOf(half), beyondOf(half)];
    const chamber = chamberOf[element];
    if (beyond === FAR && chamber >= 0) {
      evaluateOnSide(mesh, half, 0.5, point);
      if (Math.abs(point[1]) > 0.999 * frame.y1) outdoors.add(chamber);
    }
    const solid = beyond === GROUND ? walls : solids[beyond];
    const isMetal = beyond === GROUND || beyond >= firstConductor;
    if (!solid || mesh.region[element] >= firstConductor || !(isMetal || chamber >= 0)) return;
    const [dXi, dEta] = SIDE_VECTORS[half % 3];
    const weights = Array.from(SIDE_RULE.nodes, (along, q) => {
      evaluateOnSide(mesh, half, along, point);
      return unit * SIDE_RULE.weights[q] * norm(point[2] * dXi + point[4] * dEta, point[3] * dXi + point[5] * dEta);
    });
    const length = weights.reduce((sum, weight) => sum + weight);
    faces.push({
      half,
      element,
      beyond,
      solid,
      isMetal,
      chamber,
      basis: SIDE_TABLES[half % 3],
      along: SIDE_RULE.nodes,
      weights,
      length,
    });
  });
  return { scene, mesh, solids, walls, firstConductor, faces, chamberOf, outdoors };
}
