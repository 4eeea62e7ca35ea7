// Laminates, metals and their surfaces.
export {
  dielectricGroups,
  SILICON,
  withConduction,
  withLaminate,
  withMetal,
  withSilicon,
  type MetalChange,
} from '../design/apply-materials';
export { laminateName, thicknessParameter } from '../design/laminate';
export {
  builtInMaterials,
  checkMaterials,
  parseMaterials,
  roughnessOf,
  valuesNear,
  type Laminate,
  type MaterialLibrary,
} from '../design/materials';
export { resolveMetal, resolveWalls } from '../design/metal';
export { FINISHES, finishNamed, FOIL_SOURCE, foilOf, foilRoughness, FOILS, NO_FINISH } from '../design/metal-presets';
export { ROUGHNESS_KEYS } from '../design/metal-schema';
export { statedMetal, withWalls } from '../design/metal-settings';
export { DEFAULT_DIELECTRIC, DEFAULT_METAL, DEFAULT_SURROUNDINGS, isGas } from '../lines/thermal/materials';
