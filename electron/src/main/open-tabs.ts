import type { Choices, KeptTab } from '../bridge';
import type { BoardFiles } from './board-files';
import type { FileAccess } from './file-access';
import { Setting } from './settings';

/** A tab on the disk, where its file is a path. */
interface StoredTab extends Omit<KeptTab, 'file'> {
  readonly path?: string;
  /** The paths of the files in its memory, by handle. Two revisions of a board differ only in their folder. */
  readonly places?: Readonly<Record<string, unknown>>;
}

type Whereabouts = Pick<StoredTab, 'path' | 'places'>;

/** The window's tabs and their unsaved edits, kept on the disk so that they outlast a crash. */
export class OpenTabs {
  private readonly setting = new Setting<StoredTab[]>('tabs.json', [], (stored) =>
    checkTabs(stored, ({ path, places }) => ({
      path: typeof path === 'string' ? path : undefined,
      places: Object(places),
    })),
  );

  constructor(
    private readonly files: FileAccess,
    private readonly boards: BoardFiles,
  ) {
    for (const [handle, path] of this.setting.value.flatMap(({ places = {} }) => Object.entries(places))) {
      if (typeof path === 'string') boards.recall(handle, path);
    }
  }

  keep(tabs: unknown): Promise<void> {
    const whereabouts = ({ file, memory }: Record<string, unknown>): Whereabouts => {
      const handles: string[] = Object.values(Object(memory)).flatMap((value) => Object(value).handle ?? []);
      return {
        path: file ? this.files.pathOf(Object(file).handle) : undefined,
        places: Object.fromEntries(handles.map((handle) => [handle, this.boards.placeOf(handle)])),
      };
    };
    return this.setting.set(checkTabs(tabs, whereabouts));
  }

  restore(): KeptTab[] {
    return this.setting.value.map(({ path, ...tab }) => ({
      ...tab,
      // The window knows files by their handles alone.
      places: undefined,
      file: path ? this.files.grant(path) : undefined,
    }));
  }

  mention(text: string): boolean {
    return this.setting.value.some(({ memory = {} }) => JSON.stringify(memory).includes(text));
  }

  /** The user has chosen not to save. Files stay open for the next start, as they are on the disk. */
  dropEdits(): void {
    const kept = this.setting.value.filter(({ path, edited }) => path || !edited);
    this.setting.set(kept.map((tab) => ({ ...tab, edited: undefined }))).catch(console.error);
  }
}

export function checkChoices(choices: unknown): Choices {
  if (typeof choices !== 'object' || choices === null || Array.isArray(choices))
    throw new Error('Choices are values by name.');
  return choices as Choices;
}

function checkTabs(tabs: unknown, whereabouts: (tab: Record<string, unknown>) => Whereabouts): StoredTab[] {
  if (!Array.isArray(tabs)) throw new Error('The tabs must be a list.');
  return tabs.map((tab: Record<string, unknown>) => {
    const { id, saved, edited, active, view, imported, memory } = tab;
    if (typeof saved !== 'string' || (edited !== undefined && typeof edited !== 'string')) {
      throw new Error('A tab holds its design as text.');
    }
    return {
      id: typeof id === 'number' ? id : undefined,
      saved,
      edited,
      active: active === true,
      view: typeof view === 'string' ? view : undefined,
      imported: imported === true || undefined,
      memory: memory === undefined ? undefined : checkChoices(memory),
      ...whereabouts(tab),
    };
  });
}
