import type { ComponentResult } from '@core/doors/component';
import { InputError, type DesignFile } from '@core/doors/design';
import type { NetworkChoices } from '@core/doors/line';
import { networksOf, type StoredNetwork } from '@core/doors/measurement';
import { defineStore } from 'pinia';
import { computed } from 'vue';
import { sentence } from '../services/faults';
import { runJob } from '../services/solver';
import { useBackgroundResult } from '../stores/background-result';
import { useDocuments } from '../stores/documents';
import { useTabMemory } from '../stores/memory';
import { useNavigation } from '../stores/navigation';
import { solvedComponents } from '../stores/solved-components';
import type { Choice } from '../ui/types';
import { keptFile, type AttachedFile } from './attached-file';

interface Request {
  readonly measured?: StoredNetwork | AttachedFile;
  readonly design?: DesignFile;
  readonly solved?: ComponentResult;
  readonly choices: NetworkChoices;
}

const isSimulated = (file: DesignFile): boolean => Boolean(file.section ?? file.component);

/**
 * What the Network view of a measurement shows, and the TDR and Measured views of a line or a component. Each can lay
 * the other kind over itself, from any open tab.
 */
export const useNetworkView = defineStore('network view', () => {
  const documents = useDocuments();
  const navigation = useNavigation();
  const choices = useTabMemory<NetworkChoices>('network choices', {});
  const chosenPage = useTabMemory('network page', 'magnitude');
  const chosenSource = useTabMemory('network source', '');
  const chosenDesign = useTabMemory('network design', 0);
  const attached = useTabMemory<AttachedFile | undefined>('network file', undefined);
  const isMeasurement = computed(() => documents.file !== undefined && !isSimulated(documents.file));

  /** A measurement's own networks; for a design, its attached file and those of every open measurement. */
  const sources = computed((): (Choice<string> & { network: StoredNetwork | AttachedFile })[] => {
    const tabs = documents.all.filter(({ id }) => !isMeasurement.value || id === documents.activeId);
    const stored = tabs.flatMap(({ id, history: { present } }) =>
      (isSimulated(present) ? [] : networksOf(present)).map((network, k) => ({
        value: `${id} ${k}`,
        label: network.name,
        network,
      })),
    );
    const file = attached.value;
    return [...(file ? [{ value: 'file', label: file.name, network: file }] : []), ...stored];
  });
  const source = computed(() => sources.value.find(({ value }) => value === chosenSource.value) ?? sources.value.at(0));
  const designs = computed(() => documents.all.filter(({ history }) => isSimulated(history.present)));
  const design = computed(() =>
    isMeasurement.value ? designs.value.find(({ id }) => id === chosenDesign.value) : documents.active,
  );

  const request = computed((): Request | undefined => {
    const asked = { design: design.value?.history.present, choices: choices.value };
    if (navigation.view === 'tdr' && !isMeasurement.value) return asked;
    const showsData = navigation.view === (isMeasurement.value ? 'network' : 'measured');
    const solved = asked.design && solvedComponents.get(asked.design);
    return showsData && source.value ? { ...asked, solved, measured: source.value.network } : undefined;
  });
  const { shown, failure, isCurrent } = useBackgroundResult(
    () => request.value,
    async ({ measured, ...rest }, signal) => {
      const data =
        measured && 'attachment' in measured
          ? { name: measured.name, bytes: await window.telegrapher.readAttachment(measured.attachment) }
          : measured;
      return runJob('viewNetwork', { ...rest, measured: data }, { signal, priority: 'background' });
    },
  );

  /** The last result, unless it is of other data or of another view. */
  const view = computed(() =>
    request.value && shown.value?.input.measured?.name === request.value.measured?.name
      ? shown.value?.output
      : undefined,
  );
  const page = computed(() => view.value?.pages.find(({ id }) => id === chosenPage.value) ?? view.value?.pages.at(0));

  /** What is wrong with one of the choices, to be shown beside its field. */
  function faultIn(field: keyof NetworkChoices): string | undefined {
    const fault = failure.value instanceof InputError ? failure.value : page.value?.fault;
    return fault?.field === field ? sentence(fault.reason) : undefined;
  }

  function choose(change: NetworkChoices): void {
    choices.value = { ...choices.value, ...change };
  }

  async function attach(file: File): Promise<void> {
    const { activeId } = documents;
    documents.remember(activeId, 'network file', await keptFile(file));
    documents.remember(activeId, 'network source', 'file');
  }

  return {
    ...{ choices, chosenPage, chosenSource, chosenDesign, isMeasurement, sources, source, designs, design },
    ...{ request, view, page, failure, isCurrent, faultIn, choose, attach },
  };
});
