import { app } from 'electron';
import type { Choices } from '../bridge';
import { keepAttachment, readAttachment, removeAttachmentsUnless } from './attachments';
import { BoardFiles } from './board-files';
import { guardUnsavedWork } from './document';
import { FileAccess } from './file-access';
import { onSignal, send, serveOperations } from './ipc';
import { readLibrary, saveLibrary } from './libraries';
import { installMenu } from './menu';
import { checkChoices, OpenTabs } from './open-tabs';
import { PAGE_URL, registerPageScheme, servePage } from './page';
import { printPdf } from './pdf';
import { RecentFiles } from './recent-files';
import { RequestedFiles } from './requested-files';
import { lockDownBeforeReady, lockDownDefaultSession } from './security';
import { Setting } from './settings';
import { SolverProcess } from './solver-process';
import { restoreTheme } from './theme';
import { createWindow } from './window';

async function main(): Promise<void> {
  const recent = new RecentFiles();
  const files = new FileAccess(recent);
  const boards = new BoardFiles(files, recent);
  const tabs = new OpenTabs(files, boards);
  const choices = new Setting<Choices>('choices.json', {}, checkChoices);
  const requested = new RequestedFiles(files);
  removeAttachmentsUnless((id) => tabs.mention(id)).catch(console.error);
  registerPageScheme();
  lockDownBeforeReady();
  // With no GPU, Chromium draws WebGL only when told to. The risk is from strangers' shaders, and only ours can load.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  app.on('window-all-closed', () => app.quit());
  await app.whenReady();

  // Started first, so that the solver warms while the page loads.
  const solver = new SolverProcess(() => send(window, 'solverExit'));
  lockDownDefaultSession();
  servePage();
  restoreTheme();

  const window = createWindow();
  const showMenu = (): void =>
    installMenu(
      (command) => send(window, 'menuCommand', command),
      recent,
      (path) => void requested.request([path]),
    );
  recent.onChange = showMenu;
  showMenu();
  onSignal(window, 'filesDropped', (_ports, paths) => void requested.request([paths].flat().map(String)));
  onSignal(window, 'connectSolver', (ports) => solver.connect(ports));
  serveOperations(window, {
    openDesign: () => files.openDesign(window),
    recentFiles: async () => files.recentFiles(),
    openRecent: (handle) => files.read(files.pathOf(handle)),
    rereadDesign: (handle) => files.rereadDesign(handle),
    saveDesign: (handle, content) => files.saveDesign(handle, content),
    saveDesignAs: (name, content) => files.saveDesignAs(window, name, content),
    exportFile: (name, content) => files.exportFile(window, name, content),
    chooseBoard: () => boards.choose(window),
    findBoard: async (name, beside) => boards.find(name, beside),
    readBoard: (handle, stamp) => boards.read(handle, stamp),
    chooseRules: (board) => boards.chooseRules(window, board),
    saveRules: (handle, text) => boards.saveRules(handle, text),
    printPdf,
    readMaterials: () => readLibrary('materials'),
    saveMaterials: (text) => saveLibrary('materials', text),
    readStackups: () => readLibrary('stackups'),
    saveStackups: (text) => saveLibrary('stackups', text),
    takeRequestedFiles: () => requested.take(window),
    keepTabs: (kept) => tabs.keep(kept),
    restoreTabs: async () => tabs.restore(),
    keepChoices: (kept) => choices.set(checkChoices(kept)),
    restoreChoices: async () => choices.value,
    keepAttachment,
    readAttachment,
    setDocumentState: guardUnsavedWork(window, () => tabs.dropEdits()),
  });
  await window.loadURL(PAGE_URL);
}

// A second start hands its arguments to the running app.
if (app.requestSingleInstanceLock({ args: process.argv })) void main();
else app.quit();
