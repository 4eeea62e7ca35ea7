import { boardOfProject, inAnyCase, kicadSibling } from '@core/node/board-paths';
import { dialog, type BrowserWindow } from 'electron';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import type { BoardContent, FileHandle, RecentFile, RulesFile } from '../bridge';
import { readIfPresent, readWhole, writeWhole } from './disk';
import type { FileAccess } from './file-access';
import type { RecentFiles } from './recent-files';

const BOARD = /\.kicad_pcb$/i;
const RULES = '.kicad_dru';

/** KiCad's files. They have handles of their own, so that no operation can write to a board through one. */
export class BoardFiles {
  private readonly boards = new Map<unknown, string>();
  private readonly rules = new Map<unknown, string>();
  /** The handles of earlier runs, which serve only to look beside. */
  private readonly former = new Map<unknown, string>();

  constructor(
    private readonly files: FileAccess,
    private readonly recent: RecentFiles,
  ) {}

  async choose(window: BrowserWindow): Promise<RecentFile | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      filters: [{ name: 'KiCad boards', extensions: ['kicad_pcb', 'kicad_pro'] }],
      properties: ['openFile'],
    });
    if (canceled) return null;
    const path = boardOfProject(filePaths[0]);
    if (!BOARD.test(path)) throw new Error(`“${basename(path)}” is not a KiCad board, whose name ends in .kicad_pcb.`);
    this.recent.add(path);
    return this.grant(path);
  }

  placeOf(handle: unknown): string | undefined {
    return this.boards.get(handle) ?? this.files.pathIfKnown(handle) ?? this.former.get(handle);
  }

  recall(handle: string, path: string): void {
    this.former.set(handle, path);
  }

  /** The page gives a name, never a path, so this reaches only boards beside files that the user has chosen. */
  find(name: unknown, beside: unknown): RecentFile | null {
    if (typeof name !== 'string' || /[/\\]/.test(name) || !BOARD.test(name)) return null;
    const known = [beside].flat().flatMap((handle) => this.placeOf(handle) ?? []);
    const candidates = [
      ...known.map((path) => inAnyCase(join(dirname(path), name))),
      ...this.recent.paths.filter((path) => basename(path) === name),
    ];
    const path = candidates.find((candidate) => existsSync(candidate));
    return path ? this.grant(path) : null;
  }

  async read(handle: unknown, known: unknown): Promise<BoardContent | null> {
    const path = this.boards.get(handle);
    if (!path) throw new Error('That board has not been chosen in this window.');
    const projectPath = kicadSibling(path, 'kicad_pro');
    const states = await Promise.all([path, projectPath].map((file) => stat(file).catch(() => undefined)));
    const stamp = states.map((state) => `${state?.ino} ${state?.size} ${state?.mtimeMs}`).join();
    if (stamp === known) return null;
    return { stamp, board: await readWhole(path), project: (await readIfPresent(projectPath)) ?? undefined };
  }

  async chooseRules(window: BrowserWindow, board: unknown): Promise<RulesFile | null> {
    const boardPath = this.boards.get(board);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title: 'Write rules into a file, keeping its other rules',
      defaultPath: boardPath ? kicadSibling(boardPath, 'kicad_dru') : `rules${RULES}`,
      filters: [{ name: 'KiCad custom rules', extensions: [RULES.slice(1)] }],
      properties: ['createDirectory'],
    });
    if (canceled || !filePath) return null;
    const path = extname(filePath) ? filePath : filePath + RULES;
    if (extname(path).toLowerCase() !== RULES)
      throw new Error(`Rules are written only to a file that ends in ${RULES}.`);
    const handle: FileHandle = randomUUID();
    this.rules.set(handle, path);
    return { handle, name: basename(path), bytes: (await readIfPresent(path)) ?? undefined };
  }

  async saveRules(handle: unknown, text: unknown): Promise<void> {
    const path = this.rules.get(handle);
    if (!path || typeof text !== 'string') throw new Error('That file has not been chosen for rules in this window.');
    await writeWhole(path, text);
  }

  private grant(path: string): RecentFile {
    const handle = [...this.boards].find(([, known]) => known === path)?.[0] ?? randomUUID();
    this.boards.set(handle, path);
    return { handle: String(handle), name: basename(path), folder: basename(dirname(path)) };
  }
}
