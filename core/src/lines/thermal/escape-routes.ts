import { InputError } from '../../errors';
import { triangleOf } from '../../geometry/half-edges';
import { DisjointSets } from '../../numerics/disjoint-sets';
import { GROUND } from '../scene';
import type { Body } from './body';
import type { Setting } from './materials';

/** Refuses a section in which some solid has no path for its heat to the sink or the surroundings. */
export function checkEscapeRoutes({ mesh, solids, walls, faces, chamberOf, outdoors }: Body, setting: Setting): void {
  const [wall, outside] = [mesh.count, mesh.count + 1];
  const linked = new DisjointSets(mesh.count + 2);
  mesh.twin.forEach((twin, half) => {
    const t = triangleOf(half);
    if (chamberOf[t] >= 0) return;
    if (twin >= 0 && chamberOf[triangleOf(twin)] < 0) linked.join(t, triangleOf(twin));
    if (mesh.boundary[half] === GROUND) linked.join(t, wall);
  });
  for (const { half, chamber, solid } of faces) {
    if (chamber < 0) continue;
    const carries = outdoors.has(chamber) ? setting.convection > 0 : setting.medium === 'air';
    if (carries || solid.emissivity > 0) linked.join(chamber, mesh.twin[half] < 0 ? wall : triangleOf(mesh.twin[half]));
  }
  mesh.boundary.forEach((label, half) => {
    const chamber = chamberOf[triangleOf(half)];
    if (label < 0 && label !== GROUND && chamber >= 0) linked.join(chamber, outside);
  });
  if (setting.walls === 'sunk' || setting.convection > 0 || walls.emissivity > 0) linked.join(wall, outside);

  const trapped = mesh.region.find((region, t) => region > 0 && linked.find(t) !== linked.find(outside));
  const solid = trapped === undefined ? undefined : solids[trapped];
  if (!solid) return;
  throw new InputError(
    solid.field,
    `${JSON.stringify(solid.name)} has no way to lose heat: nothing conducts it to a heat sink, no air carries it off, ` +
      'and an emissivity of 0 stops its radiation',
  );
}
