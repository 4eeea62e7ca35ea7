import type { Control } from '../../control';
import { InputError } from '../../errors';
import { expand } from '../../fem/basis';
import { scatter } from '../../fem/space';
import { determinantOf, evaluateElement, isCurved } from '../../geometry/mesh';
import { patchPoint } from '../../geometry/patch';
import { norm } from '../../geometry/predicates';
import { next } from '../../geometry/half-edges';
import { abs } from '../../numerics/complex';
import { solveSection } from '../analyze';
import { latticeOf } from '../picture/lattice';
import { imagesOf, unfolded, unfoldedTriangles } from '../picture/unfold';
import type { CrossSection } from '../section';
import { EddyCurrents } from './eddy-currents';
import { checkMetal, decayInto, penetrationDepth } from './metal';
import { metalMesh } from './metal-mesh';
import { checkBand, meshing } from './model';
import type { CurrentPicture } from './types';

/** The current density in the lossy metal at one frequency, for given real currents in the signals. */
export function currentPicture(
  section: CrossSection,
  frequency: number,
  currents: readonly number[],
  control: Control = {},
): CurrentPicture {
  const band = { from: frequency, to: frequency };
  checkBand(band);
  checkMetal(section);
  const { attempt } = solveSection(section, { ...control, tolerance: 1e-2 });
  const { origin, unit, signals } = attempt.scene;
  if (currents.length !== signals.length || !currents.every(Number.isFinite)) {
    throw new InputError('currents', `give one number for each of the ${signals.length} signals`);
  }
  const model = meshing(() => metalMesh(attempt, band, control.checkpoint));
  const { mesh, degree, metals } = model;
  const images = imagesOf(model.mirrors);
  const eddy = new EddyCurrents(attempt.scene, model, control.checkpoint);
  const omega = 2 * Math.PI * frequency;
  const shared = currents.map((current) => current / images.length);
  const parts = eddy.solveAt(omega, shared).map((part) => scatter(eddy.space, part, eddy.mass.size));

  const [positions, triangles, density, surface, surfaceCurrent]: number[][] = [[], [], [], [], []];
  const point = patchPoint();
  for (let t = 0; t < mesh.count; t++) {
    const metal = metals[mesh.region[t]];
    if (!metal) continue;
    const lattice = latticeOf(degree, isCurved(mesh, t) ? 6 : 3);
    const first = density.length;
    // J = (μ0·σ·s + 1/λ²)·(Φ − A), and the current per width of surface is the magnetic field there, |∇A|/μr.
    const response = abs(decayInto(metal, frequency)) ** 2 / metal.mur;
    const magnetic: number[] = [];
    lattice.xi.forEach((xi, q) => {
      evaluateElement(mesh, t, xi, lattice.eta[q], point);
      positions.push(point[0], point[1]);
      const [real, imaginary] = parts.map((part) => expand(lattice.value, q, lattice.size, part, t * lattice.size));
      density.push(response * norm(real, imaginary));
      const slopes = parts.map((part) => {
        const [a, b] = [lattice.dXi, lattice.dEta].map((table) =>
          expand(table, q, lattice.size, part, t * lattice.size),
        );
        return norm(a * point[5] - b * point[3], b * point[2] - a * point[4]);
      });
      // At the tip of a cusp the element has no area, and no slope.
      const area = determinantOf(point);
      magnetic.push(area > 0 ? norm(slopes[0], slopes[1]) / (area * unit * metal.mur) : 0);
    });
    for (const corner of lattice.triangles) triangles.push(first + corner);
    lattice.rim.forEach((half, place) => {
      const twin = mesh.twin[3 * t + Math.floor((3 * place) / lattice.rim.length)];
      if (twin < 0 || mesh.region[Math.floor(twin / 3)] !== 0) return;
      const [a, b] = [first + lattice.triangles[half], first + lattice.triangles[next(half)]];
      surface.push(positions[2 * a], positions[2 * a + 1], positions[2 * b], positions[2 * b + 1]);
      surfaceCurrent.push((magnetic[a - first] + magnetic[b - first]) / 2);
    });
  }
  const depths = metals.flatMap((metal) => (metal ? penetrationDepth(metal, frequency) : []));
  return {
    origin,
    frequency,
    currents: [...currents],
    positions: unfolded(positions, images, unit),
    triangles: unfoldedTriangles(triangles, density.length, images),
    density: unfolded(density, images),
    skinDepth: depths.length > 0 ? Math.min(...depths) : 0,
    surface: unfolded(surface, images, unit),
    surfaceCurrent: unfolded(surfaceCurrent, images),
  };
}
