import type { DesignFile } from '../design/types';
import type { SectionId } from '../report/model';

/** A file that designs of one kind can be exported as. */
export interface ExportFormat {
  /** As people know it. */
  readonly name: string;
  /** Without its dot. `sNp` stands for Touchstone with any number of ports. */
  readonly extension: string;
}

/** What a design is printed under. */
export type Heading = Pick<DesignFile, 'name' | 'description'>;

/**
 * A kind of design, light enough for the window to load. The work on it stands beside it in its folder, is found by its
 * name and is loaded on first use: `export.ts` writes its files, `chapter.ts` its share of a report, and `heading.ts`
 * says which of its name and description still hold. Its `jobs` are the work that the window sends to a worker.
 */
export interface Kind<Id extends string = string> {
  /** The name of its folder. */
  readonly id: Id;
  /** As a heading, such as "Field problem". */
  readonly label: string;
  /** The key at the top of a file that makes a design one of this kind. */
  readonly key: string;
  /** Where the key alone does not settle it: whether a file with the key is of this kind. */
  readonly holds?: (file: DesignFile) => boolean;
  /** The command that solves it. */
  readonly command: string;
  /** Its own files. Any design also has a report and figures. */
  readonly exports: readonly ExportFormat[];
  /** The sections that a report offers for a design, besides the notes and the method that any has. */
  readonly sections: (file: DesignFile) => readonly SectionId[];
}
