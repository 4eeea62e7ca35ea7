import type { Control } from '../../control';
import { InputError } from '../../errors';
import { hertzText } from '../../expressions/hertz-text';
import { FREQUENCY_RANGE, lineModel } from '../../lines/frequency/model';
import { signalsOf } from '../../lines/nets';
import { quantityText } from '../../quantities/prefixed';
import { fitCircuit, SPICE_TOLERANCE } from '../spice/fit';
import { subcircuitText } from '../spice/subcircuit';
import { provenance, warningsOf, type Exported, type ExportRequest } from './request';
import { warningLines } from '../warning-lines';

const MOST_SIGNALS = 2;
/** An operating point and the tail of a step need the line far below any band, so the fit reaches this share of its top. */
const DIRECT = 1e-8;
/** The field solves' share of the work. */
const SOLVING = 0.3;

export function write(request: ExportRequest, { checkpoint, progress }: Control): Exported {
  const { line, settings } = request;
  const names = signalsOf(line.section).map(({ name }) => name);
  if (names.length > MOST_SIGNALS) {
    const advice = `export these ${names.length} signals as .s${2 * names.length}p`;
    throw new InputError('extension', `a subcircuit holds one line or a pair; ${advice}`);
  }
  const band = { from: Math.max(FREQUENCY_RANGE[0], Math.min(settings.from, DIRECT * settings.to)), to: settings.to };
  const model = lineModel(line.section, band, { checkpoint, progress: (done) => progress?.(SOLVING * done) });
  const circuit = fitCircuit(model, settings.length, settings.reference, {
    checkpoint,
    progress: (done) => progress?.(SOLVING + (1 - SOLVING) * done),
  });
  const error = Number(circuit.error.toPrecision(2));
  const unmet =
    circuit.error <= SPICE_TOLERANCE
      ? undefined
      : `the subcircuit's S-parameters are off by up to ${error}, more than ${SPICE_TOLERANCE}; lower the top of the band, or use Touchstone`;
  const comments = [
    ...provenance(request, model),
    ...names.map((name, i) => `Nodes near${i + 1} and far${i + 1}: ${name}`),
    `Fitted from ${hertzText(band.from)} to ${hertzText(band.to)}. Largest error in any S-parameter at ${settings.reference} ohm: ${error}`,
    ...warningLines(unmet ? [unmet] : []),
    'Passive at every frequency: positive R, L and C behind ideal transformers.',
    `Above the band it is not the line. Keep rise times over ${quantityText(1 / band.to, { unit: 's', prefixed: true }, 2)}.`,
  ];
  return {
    content: subcircuitText(line.name, circuit, names.length, comments),
    warnings: warningsOf(request, model),
    unmet,
  };
}
