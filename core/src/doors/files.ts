// Other programs' files, in and out.
export { clipboardText, csvText } from '../formats/csv';
export { checkSize, mostPoints, sweepSettings, type ExportOptions } from '../formats/exports/request';
export { readerOf, readOwnDesign } from '../formats/read-design';
export { MAX_IMPORT_BYTES, READERS, type ChosenFile } from '../formats/readers';
export { kindOf, type KindId } from '../kinds';
