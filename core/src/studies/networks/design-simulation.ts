import { LIGHT_SPEED } from '../../constants';
import { wantsFullWave } from '../../components/list';
import type { Control } from '../../control';
import { resolveComponent } from '../../design/component/resolve';
import { resolveFrequency } from '../../design/frequency';
import { resolveLine } from '../../design/resolve';
import type { DesignFile } from '../../design/types';
import { InputError, UnmetError } from '../../errors';
import { lineModel } from '../../lines/frequency/model';
import type { Band } from '../../lines/frequency/types';
import { signalsOf } from '../../lines/nets';
import { withReferences } from '../../lines/network/references';
import { lineScattering } from '../../lines/network/scattering';
import { identityComplex, type ComplexMatrix } from '../../numerics/complex-matrix';
import { parameterOf, sampleNetwork } from '../../networks/sampled/network';
import { interpolantOf } from '../../networks/sampled/resample';
import { fastestRiseTime, simulatedTimeDomain, type Simulation } from '../../networks/time/simulated';
import type { TimeDomain, TimeOptions } from '../../networks/time/time-domain';
import { RISE_TIME_BANDWIDTH } from '../../networks/time/step';
import { REFERENCE } from '../../planar/ports';
import { buildComponent } from '../components/design';
import type { ComponentResult } from '../components/result';
import { doubtsAbout } from '../doubts';

/** The S-parameters of a line or a component. */
export interface DesignSimulation extends Simulation {
  /** The top of the design's own band, Hz. */
  readonly top: number;
  /** Where it holds over part of the spectrum only. */
  readonly band?: Band;
  /** Of a line, whose near ends are the first ports and whose far ends are the last. */
  readonly signals?: readonly string[];
  /** The model's limits within the band that was last asked for. */
  readonly warnings: string[];
}

/** Wavelengths in vacuum. A longer line than this gets a slower edge, unless one is asked for. */
const MOST_WAVELENGTHS = 150;

const ON_CIRCUIT =
  "This response is that of the component's circuit model, and not of the solved layout on which its verdict rests.";

function lineSimulation(file: DesignFile, { checkpoint }: Control): DesignSimulation {
  const { section } = resolveLine(file);
  const { to, length, reference, references } = resolveFrequency(file);
  const signals = signalsOf(section).map(({ name }) => name);
  if (signals.length === 0) throw new InputError('section', 'there is no signal conductor, and so no port');
  const referred = (s: ComplexMatrix): ReturnType<typeof withReferences> =>
    withReferences({ frequencies: [0], matrices: [s], reference }, references);
  const ports = 2 * signals.length;
  const warnings: string[] = [];
  return {
    top: Math.min(to, (MOST_WAVELENGTHS * LIGHT_SPEED) / length),
    signals,
    warnings,
    references: referred(identityComplex(ports)).references ?? new Array<number>(ports).fill(reference),
    over(band: Band) {
      const model = lineModel(section, band, { checkpoint });
      warnings.splice(0, Infinity, ...model.warnings.map(({ text }) => text));
      return (frequency) => referred(lineScattering(model.at(frequency), length, reference)).matrices[0];
    },
  };
}

function componentSimulation(file: DesignFile, { checkpoint }: Control): DesignSimulation {
  if (file.frequency?.length !== undefined) {
    throw new InputError('frequency.length', 'does not apply to a component, whose lengths are designed');
  }
  const { result, built, warningsOver } = buildComponent(file, { checkpoint });
  const { references, response } = result;
  if (!built || !references || !response) {
    throw result.met
      ? new InputError('component', 'this component has no S-parameters')
      : new UnmetError(result.verdict);
  }
  const own = { from: response.frequencies[0], to: response.frequencies[response.frequencies.length - 1] };
  const settings = resolveFrequency({ ...file, frequency: { ...own, ...file.frequency } });
  const reference = file.frequency?.reference === undefined || settings.references ? undefined : settings.reference;
  const isStandIn = result.layout && wantsFullWave(resolveComponent(file).spec);
  const remarks = [...(isStandIn ? [ON_CIRCUIT] : []), ...(result.met ? [] : [result.verdict])];
  const warnings: string[] = [];
  return {
    top: settings.to,
    warnings,
    references: references.map((ohms) => reference ?? ohms),
    over(band: Band) {
      const scattering = built(band);
      warnings.splice(0, Infinity, ...remarks, ...warningsOver(band));
      return (frequency) => scattering(frequency, reference);
    },
  };
}

/** A component's solved layout, over the band of its plot. */
export function layoutSimulation({ response, fullWave, warnings }: ComponentResult): DesignSimulation | undefined {
  if (!response || !fullWave) return undefined;
  const { frequencies } = response;
  const references = fullWave.scattering[0].map(() => REFERENCE);
  const solved = sampleNetwork(frequencies, references, (_, point) => fullWave.scattering[point]);
  const band = { from: frequencies[0], to: frequencies[frequencies.length - 1] };
  return {
    top: band.to,
    band,
    references,
    warnings: [...warnings],
    over() {
      const waves = references.map((_, to) =>
        references.map((_, from) => interpolantOf(solved.frequencies, parameterOf(solved, to, from))),
      );
      return (frequency) => waves.map((row) => row.map((wave) => wave(frequency)));
    },
  };
}

export function designSimulation(file: DesignFile, control: Control = {}): DesignSimulation {
  if (file.component) return componentSimulation(file, control);
  if (file.section) return lineSimulation(file, control);
  throw new InputError('', 'this design is neither a line nor a component, so it cannot be simulated here');
}

/** The time domain of a line or a component. By default the edge is as fast as the design's band allows. */
export function designTimeDomain(
  file: DesignFile,
  options: TimeOptions,
  control: Control = {},
  simulation: DesignSimulation = designSimulation(file, control),
): TimeDomain {
  const riseTime = options.riseTime ?? fastestRiseTime(simulation.top);
  const response = simulatedTimeDomain(simulation, { ...options, riseTime }, control);
  const top = RISE_TIME_BANDWIDTH / riseTime;
  const doubts = doubtsAbout(file, { frequencies: [top / 100, top] });
  return { ...response, warnings: [...doubts, ...simulation.warnings, ...response.warnings] };
}
