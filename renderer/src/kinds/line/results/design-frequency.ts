import {
  givenLength,
  measureLength,
  meetsTarget,
  resolveFrequency,
  withFrequency,
  withGivenLength,
  type GivenLength,
} from '@core/doors/line';
import { outputNamed, wavelengthOf, wavesOf } from '@core/doors/quantities';
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { attempt, faultOf } from '../../../services/faults';
import { runJob } from '../../../services/solver';
import { useDocuments } from '../../../stores/documents';
import { useCheckedEdit } from '../checked-edit';
import { useLine } from '../store';
import { useResultAfterPause } from './after-pause';
import { useTarget } from './target';

/** The active line at its design frequency. It is solved in the background, while its figures are on show. */
export const useDesignFrequency = defineStore('design-frequency', () => {
  const documents = useDocuments();
  const line = useLine();
  const viewers = ref(0);
  /** An index into `waves`. */
  const chosenWave = ref(0);
  watch(
    () => documents.activeId,
    () => (chosenWave.value = 0),
  );

  const stored = computed(() => attempt(() => documents.file && resolveFrequency(documents.file).at));
  const frequency = computed(() => stored.value.value);
  const typedFrequency = useCheckedEdit((file) => file.frequency?.at, resolveFrequency);
  const frequencyFault = computed(() => typedFrequency.fault.value ?? stored.value.fault);

  const input = computed(() => {
    const section = line.state === 'invalid' ? undefined : line.lastResolved?.section;
    return viewers.value > 0 && section && frequency.value ? { section, frequency: frequency.value } : undefined;
  });
  const { shown, failure, isCurrent } = useResultAfterPause(
    () => input.value,
    (job, signal) => runJob('lineAtFrequency', job, { signal, priority: 'background' }),
  );
  const solveFault = computed(() => (failure.value === undefined ? undefined : faultOf(failure.value)));

  const state = computed(() => {
    if (line.state === 'invalid' || frequencyFault.value) return 'invalid';
    return solveFault.value ? 'failed' : isCurrent.value ? 'current' : 'solving';
  });
  const output = computed(() => (solveFault.value ? undefined : shown.value?.output));
  const waves = computed(() => wavesOf(output.value?.modes ?? [], output.value?.pair));
  const wave = computed(() => waves.value.at(chosenWave.value) ?? waves.value.at(0));

  /** The target is static, so a line that meets it can still miss it here. */
  const targetMissed = computed(() => {
    const { target, result } = useTarget();
    const impedance = waves.value.find(({ impedance }) => impedance?.name === target?.output)?.impedance;
    if (!target || !result || !impedance || state.value !== 'current' || line.state !== 'current') return [];
    if (!meetsTarget(target, result.value) || meetsTarget(target, impedance.value)) return [];
    const { label } = outputNamed(target.output);
    return [
      `At this frequency ${label} is outside the target’s limits. A parameter’s crosshair can solve for it here.`,
    ];
  });
  const warnings = computed(() => [...targetMissed.value, ...(output.value?.warnings ?? [])]);
  const assumptions = computed(() => output.value?.assumptions ?? []);

  const given = computed(() => documents.file && givenLength(documents.file));
  const measured = computed(() =>
    attempt(() => documents.file && given.value && measureLength(documents.file, given.value)),
  );
  const typedLength = useCheckedEdit(givenLength, (file) => [
    measureLength(file, givenLength(file)),
    resolveFrequency(file),
  ]);
  const lengthFault = computed(() => typedLength.fault.value ?? measured.value.fault);

  /** The electrical length in degrees, and the physical one in metres. */
  const lengths = computed(() => {
    const size = measured.value.value;
    if (!wave.value || size === undefined) return undefined;
    const metresPerDegree = wavelengthOf(wave.value.mode) / 360;
    return given.value?.key === 'angle'
      ? { angle: size, length: size * metresPerDegree }
      : { angle: size / metresPerDegree, length: size };
  });

  return {
    viewers,
    frequency,
    frequencyFault,
    solveFault,
    state,
    waves,
    chosenWave,
    wave,
    warnings,
    assumptions,
    given,
    lengths,
    lengthFault,
    setFrequency: (at: string) => typedFrequency.edit((file) => withFrequency(file, { at }), 'frequency at'),
    setLength: (next: GivenLength) => typedLength.edit((file) => withGivenLength(file, next), `line ${next.key}`),
  };
});
