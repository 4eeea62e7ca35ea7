// Boards: their stackups and impedance tables.
export type { Artwork, Outline } from '../boards/artwork';
export { keyOf } from '../boards/cut';
export { boxOf, distance, nearestOnPath, pointAlong } from '../boards/polyline';
export { groupedBy } from '../boards/runs';
export type { SolvedCut } from '../boards/solve-cut';
export { scanSourceOf, withScan, type ScanSource } from '../design/scan';
export { ASSUMED_KEYS, mergedNotes, noteSubject } from '../design/stackup/assumptions';
export {
  asLine,
  boardOf,
  editStackup,
  followsStackup,
  isBoard,
  scopeOf,
  stackupOf,
  withStackup,
} from '../design/stackup/design';
export {
  settledTrack,
  withFoilBeside,
  withLayer,
  withLayerMoved,
  withMasks,
  withNewLayer,
  withoutLayer,
} from '../design/stackup/editing';
export { copperCountOf, fabDesign, withFabStackup, type FabStackup } from '../design/stackup/fabs/fab-stackup';
export { builtInStackups, outerPliesOf, searchStackups, stackupsFor } from '../design/stackup/fabs/library';
export {
  asFabStackup,
  parseOwnStackups,
  serializeOwnStackups,
  withoutOwnStackup,
  withOwnStackup,
  type OwnStackups,
} from '../design/stackup/fabs/own-stackups';
export { inBoard, layersSignature } from '../design/stackup/following';
export {
  copperBeyond,
  copperIndices,
  firstTrack,
  isOuter,
  labelOf,
  nearestReference,
  placeTrack,
  pressedSide,
} from '../design/stackup/layers';
export { copperOf, metalFault } from '../design/stackup/metal';
export { withBoardCopper } from '../design/stackup/planes';
export { withDesignDk } from '../design/stackup/process-dk';
export { etchbackOf, PROFILE_KEYS, profileFault } from '../design/stackup/profile';
export { MAX_LAYERS, MAX_TARGETS } from '../design/stackup/schema';
export { starterBoard } from '../design/stackup/starter';
export { DEFAULT_LOSS_AT, tableSettingFaults } from '../design/stackup/table-settings';
export {
  hasGap,
  isPair,
  LAYOUT_LABELS,
  LAYOUTS,
  NO_PLANE,
  type ImpedanceTarget,
  type Layout,
  type Side,
  type Stackup,
  type StackupLayer,
  type Track,
} from '../design/stackup/types';
export { profileChart } from '../figures/scan/charts';
export { colouringOf } from '../figures/scan/colours';
export { boxOfNets, upright, uprightBox } from '../figures/scan/map';
export { impedanceRowText, impedanceTableCsv, lossNotes } from '../formats/impedance-table';
export { boardDrawing } from '../kinds/board/drawing';
export type { NetResponse } from '../kinds/board/jobs/net-response';
export { stackupDoubts, type StackupDoubt } from '../studies/doubts/stackup';
export { DEFAULT_FINEST, planTable, rowDesign, type ImpedanceRow } from '../studies/impedance-table';
export { stretchAsLine } from '../studies/scan/as-line';
export { chainOf } from '../studies/scan/chain';
export { chosenAmong } from '../studies/scan/nets';
export { namesNet } from '../studies/scan/patterns';
export {
  listedFindings,
  missesTarget,
  scannedNets,
  spreadOf,
  unsolvedWarnings,
  type ListedFinding,
  type SolvedCuts,
} from '../studies/scan/results';
export { savedScanOf, withScanResult } from '../studies/scan/saved';
export { SCAN_DEFAULTS } from '../studies/scan/settings';
export { solveInBatches } from '../studies/scan/solving';
export {
  FINDING_LABELS,
  netHeadings,
  netsText,
  netText,
  ohmsText,
  UNSEEN_TEXTS,
  verdictText,
} from '../studies/scan/tables';
export { SCAN_LIMITS, type NetEntry, type ScannedNet, type ScanPlan, type Stretch } from '../studies/scan/types';
