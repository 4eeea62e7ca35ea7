import { _electron, type Page } from '@playwright/test';
import type * as Electron from 'electron';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { MenuCommand } from '../../electron/src/commands';
import { ROOT_ARGS, type Launch } from '../../electron/scripts/launch';
import { launchOnChromium } from '../chromium/launch';
import { displayEnvironment } from './virtual-display';

/** A browser in which to run the page, in place of Electron. */
const CHROMIUM = process.env.TELEGRAPHER_CHROMIUM;
const QUIT_TIMEOUT_MS = 20_000;
/** Electron's default app has no main module from version 28 on, and Electron 25 has no `getBuiltinModule`. */
const REQUIRE_IN_MAIN = `(process.getBuiltinModule?.('node:module') ?? process.mainModule.require('node:module'))
  .createRequire(process.execPath)`;

export interface LaunchOptions {
  readonly args?: readonly string[];
  /** Variables to add to the app's environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** A folder of settings that outlives the app, for a test that starts it twice. */
  readonly profile?: string;
  /** A packaged app to start in place of the one that `prepareApp` built. */
  readonly executable?: string;
  /** Makes the permissions of files hold for the app even when the tests run as root. */
  readonly unprivileged?: boolean;
}

/** What the harness needs of Playwright's `ElectronApplication`. */
export interface MainProcess {
  process(): ChildProcess;
  evaluate(source: string): Promise<unknown>;
  windows(): Page[];
}

/** The real app, with settings of its own. */
export class App {
  /** Uncaught errors in the page. */
  readonly pageErrors: Error[] = [];
  readonly exited: Promise<unknown>;
  private readonly child: ChildProcess;

  constructor(
    readonly electron: MainProcess,
    readonly page: Page,
    /** When the process was started, by `Date.now()`. */
    readonly startedAt: number,
    private readonly cleanUp: () => Promise<void>,
  ) {
    this.child = electron.process();
    this.exited = once(this.child, 'exit');
    page.on('pageerror', (error) => this.pageErrors.push(error));
  }

  /** Runs a function in the main process. Playwright's own way to pass Electron's module fails on Electron 25. */
  inMain<Result, Argument = undefined>(
    action: (electron: typeof Electron, argument: Argument, load: NodeJS.Require) => Result,
    argument?: Argument,
  ): Promise<Awaited<Result>> {
    return this.electron.evaluate(
      `(${action})(${REQUIRE_IN_MAIN}('electron'), ${JSON.stringify(argument)}, ${REQUIRE_IN_MAIN})`,
    ) as Promise<Awaited<Result>>;
  }

  async menu(id: MenuCommand | `recent-${number}` | `theme-${'system' | 'light' | 'dark'}`): Promise<void> {
    await this.inMain(({ Menu }, id) => {
      const item = Menu.getApplicationMenu()?.getMenuItemById(id);
      if (!item) throw new Error(`There is no menu item "${id}".`);
      item.click();
    }, id);
  }

  /** Presses Ctrl and a key. Unlike Playwright's keyboard, this reaches the menus. */
  async shortcut(key: string): Promise<void> {
    await this.inMain(({ BrowserWindow }, keyCode) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const modifiers = [process.platform === 'darwin' ? ('meta' as const) : ('control' as const)];
      for (const type of ['keyDown', 'keyUp'] as const) webContents.sendInputEvent({ type, keyCode, modifiers });
    }, key);
  }

  /** Answers every later open and save dialog with this path, or cancels it. */
  async chooseFile(path: string | null): Promise<void> {
    await this.inMain(({ dialog }, path) => {
      dialog.showOpenDialog = async () => ({ canceled: !path, filePaths: path ? [path] : [] });
      dialog.showSaveDialog = async () => ({ canceled: !path, filePath: path ?? '' });
    }, path);
  }

  /** Answers every later message box with the button of this label. `prompts` lists what they asked. */
  async chooseButton(label: string): Promise<void> {
    await this.inMain(({ dialog }, label) => {
      const asked = ((dialog as { asked?: string[] }).asked ??= []);
      dialog.showMessageBox = async (...args: unknown[]) => {
        const { message, buttons = [] } = args.at(-1) as Electron.MessageBoxOptions;
        asked.push(message);
        return { response: buttons.indexOf(label), checkboxChecked: false };
      };
    }, label);
  }

  prompts(): Promise<string[]> {
    return this.inMain(({ dialog }) => (dialog as { asked?: string[] }).asked ?? []);
  }

  title(): Promise<string> {
    return this.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getTitle());
  }

  /** Sets the size of the page, without the window's frame and menu. */
  async resize(width: number, height: number): Promise<void> {
    await this.inMain(
      ({ BrowserWindow }, [w, h]) => BrowserWindow.getAllWindows()[0].setContentSize(w, h),
      [width, height],
    );
    await this.page.waitForFunction((width) => innerWidth === width, width);
  }

  /** SIGSTOP only freezes it, which holds a job in progress for as long as a test needs. */
  async killSolver(signal: 'SIGKILL' | 'SIGSTOP' = 'SIGKILL'): Promise<void> {
    await this.inMain(({ app }, signal) => {
      const solver = app.getAppMetrics().find(({ serviceName }) => serviceName === 'node.mojom.NodeService');
      if (!solver) throw new Error('The solver is not running.');
      process.kill(solver.pid, signal);
    }, signal);
  }

  /** Ends the app as a crash would, with no chance to write anything. */
  async kill(): Promise<void> {
    // Playwright starts the app as the leader of a process group.
    process.kill((process.platform === 'win32' ? 1 : -1) * Number(this.child.pid), 'SIGKILL');
    await this.exited;
  }

  /** Closes the window as its user would. */
  async closeWindow(): Promise<void> {
    await this.inMain(({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close()));
  }

  /** Drops files from outside on the window. */
  async drop(...files: string[]): Promise<void> {
    if (CHROMIUM) await this.page.evaluate((paths) => Reflect.set(window, 'droppedPaths', paths), files);
    const devTools = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      const data = { items: [], files, dragOperationsMask: 1 };
      await devTools.send('Input.dispatchDragEvent', { type, x: 500, y: 300, data });
    }
    await devTools.detach();
  }

  /** Quits without asking about unsaved work. */
  async close(): Promise<void> {
    const { child } = this;
    if (child.exitCode === null && child.signalCode === null) {
      const deadline = setTimeout(() => child.kill('SIGKILL'), QUIT_TIMEOUT_MS);
      // Playwright's own close() never ends on Electron 25. The call may fail, since the app goes away under it.
      this.inMain(({ BrowserWindow }) => {
        for (const window of BrowserWindow.getAllWindows()) window.destroy();
      }).catch(() => undefined);
      await this.exited;
      clearTimeout(deadline);
    }
    await this.cleanUp();
    if (child.killed) throw new Error('The app did not quit, and was killed.');
  }
}

/** The command that starts the app which `prepareApp` built. */
export function appCommand(profile: string, packaged?: string): Launch {
  const launch = packaged ? JSON.stringify({ executable: packaged, args: [] }) : process.env.TELEGRAPHER_LAUNCH;
  if (!launch) throw new Error('Call prepareApp before starting the app.');
  const { executable, args }: Launch = JSON.parse(launch);
  return { executable, args: [...args, ...ROOT_ARGS, `--user-data-dir=${profile}`] };
}

/** A script that runs the executable without root's right to ignore permissions. */
async function withoutPrivilege(executable: string, folder: string): Promise<string> {
  if (process.getuid?.() !== 0) return executable;
  const script = join(folder, 'unprivileged');
  const quoted = `'${executable.replaceAll("'", `'\\''`)}'`;
  await writeFile(script, `#!/bin/sh\nexec setpriv --bounding-set -dac_override ${quoted} "$@"\n`, { mode: 0o755 });
  return script;
}

export async function launchApp({
  args = [],
  env,
  profile,
  executable,
  unprivileged,
}: LaunchOptions = {}): Promise<App> {
  const scratch = await mkdtemp(join(tmpdir(), 'telegrapher-profile-'));
  const display = await displayEnvironment();
  const cleanUp = (): Promise<void> => rm(scratch, { recursive: true, force: true, maxRetries: 5 });
  try {
    const startedAt = Date.now();
    if (CHROMIUM) {
      const { main, page, closeBrowser } = await launchOnChromium({
        executablePath: CHROMIUM,
        profile: profile ?? scratch,
        args,
        env: { ...(process.env as Record<string, string>), ...env },
      });
      return new App(main, page, startedAt, () => closeBrowser().then(cleanUp));
    }
    const command = appCommand(profile ?? scratch, executable);
    const electron = await _electron.launch({
      executablePath: unprivileged ? await withoutPrivilege(command.executable, scratch) : command.executable,
      args: [...command.args, ...args],
      env: { ...(process.env as Record<string, string>), ...display, ...env },
      // Playwright would otherwise force the light theme.
      colorScheme: null,
    });
    const page = await electron.firstWindow();
    await page.waitForURL('app://**');
    return new App(electron, page, startedAt, cleanUp);
  } catch (error) {
    await cleanUp();
    throw error;
  }
}
