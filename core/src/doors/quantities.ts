// Quantities, units and the writing of numbers.
export { COPPER_CONDUCTIVITY } from '../constants';
export { hertzText } from '../expressions/hertz-text';
export { isUsableName, parseExpression } from '../expressions/parse';
export { printExpression, type Expression } from '../expressions/syntax';
export { unitNamed, type Dimension, type Unit } from '../expressions/units';
export { capitalised } from '../expressions/wording';
export { lengthReadings, wavelengthOf, waveReadings, wavesOf, type Wave } from '../quantities/at-frequency';
export { errorSentence, supportedDigits } from '../quantities/estimates';
export { MEASURES, systemOf, type UnitSystem } from '../quantities/measures';
export { formatBracket, formatSignificant, prefixFor, shortNumber, withMinus } from '../quantities/numbers';
export { bracketOf, describeOutput, matrixEntry, outputNamed, outputs, parseOutputValue } from '../quantities/outputs';
export { quantityText } from '../quantities/prefixed';
export { figureWithin, percentAtMost, present, type Headline, type Reading } from '../quantities/presentation';
export { figureOf, inSystem, quantityOf, type Quantity } from '../quantities/quantities';
export { unitOf, unitSymbols } from '../quantities/units';
