// The design file, of any kind, and its errors.
export { descriptionOf } from '../design/description';
export { etchFormOf, topWidthOf, withEtchForm, withTopWidth } from '../design/etch';
export { parseDesign, serializeDesign, withParameter } from '../design/file';
export {
  guideCaveats,
  guideSizeNamed,
  guideSizeOf,
  guideSizes,
  isGuide,
  mayBeEnclosed,
  takesGuideSize,
  withGuideSize,
} from '../design/guides';
export { ignoredKeysWarning } from '../design/ignored-keys';
export { inScopeOf } from '../design/inference';
export { withNewParameter, withoutParameter, withRenamedParameter } from '../design/naming';
export { notesOf, withNotes } from '../design/notes';
export { isSameValue, patched } from '../design/records';
export { resolveLine } from '../design/resolve';
export type { LengthUnit, ResolvedDimension, ResolvedLine, ResolvedParameter } from '../design/resolved';
export { rewriteDesign } from '../design/rewrite';
export { checkDesign } from '../design/schema';
export { ParameterScope } from '../design/scope';
export type { MetalSource, RoughnessSource } from '../design/source';
export { decodeText } from '../design/text';
export type {
  ConductorSource,
  DesignFile,
  DielectricSource,
  FrequencySource,
  PowerSource,
  SectionSource,
  ShapeSource,
  Source,
  ThermalSource,
} from '../design/types';
export { metresPer, parseFrequency, parseLength, parseNumber, withUnit } from '../design/units';
export { CancelledError, InputError, unlessBadInput } from '../errors';
