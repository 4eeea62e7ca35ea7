import type { DocumentState } from '@shell/bridge';
import { watch } from 'vue';
import { kinds } from '../kinds';
import { solverRestarts } from '../services/solver';
import { isDirty, titleOf, useDocuments } from '../stores/documents';
import { useChoices } from '../stores/memory';
import { useNavigation } from '../stores/navigation';
import { useNotices } from '../stores/notices';
import { carryOut } from './commands';
import { listenToKeyboard } from './keyboard';
import { openFiles } from './opening';
import { keepTabs, keepTabsFromNowOn, restoreTabs } from './recovery';

/** Ties the stores to the menus, the title bar and the files that the system hands over, and opens the first design. */
export function connectShell(): void {
  const shell = window.telegrapher;
  const documents = useDocuments();
  const navigation = useNavigation();
  const notices = useNotices();

  shell.onMenuCommand(carryOut);
  listenToKeyboard();
  shell.onSaveBeforeClose(async () => {
    const saved = await documents.saveAll();
    await keepTabs().catch(console.error);
    return saved;
  });
  window.addEventListener('focus', documents.followFiles);
  shell.onFilesRequested(openFiles);

  const state = (): DocumentState => ({
    title: documents.active ? titleOf(documents.active) : '',
    unsaved: documents.all.filter(isDirty).map(titleOf),
  });
  const describeState = (): string => JSON.stringify(state());
  watch(solverRestarts, () => notices.show('warning', 'The solver stopped and was restarted. No edit was lost.'));

  async function openFirst(): Promise<void> {
    const requested = shell.takeRequestedFiles().catch((error: unknown) => {
      notices.report('The file could not be opened', error);
      return [];
    });
    const choices = useChoices()
      .restore()
      .catch((error: unknown) => notices.report('Your pins and choices could not be read', error));
    await restoreTabs().catch((error: unknown) => notices.report('The last tabs could not be reopened', error));
    await choices;
    keepTabsFromNowOn();
    for (const kind of kinds) void kind.resume?.();
    await openFiles(await requested);
    if (documents.all.length === 0) documents.add((await kinds[0].starters())[0].file);
    navigation.starting = false;
    watch(describeState, () => shell.setDocumentState(state()), { immediate: true });
  }
  void openFirst();
}
