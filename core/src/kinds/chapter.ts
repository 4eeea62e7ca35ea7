import { version } from '../../package.json';
import type { Control } from '../control';
import { notesOf } from '../design/notes';
import type { DesignFile } from '../design/types';
import { CancelledError, InputError, unlessBadInput, UnmetError } from '../errors';
import { paragraph, type Made, type Subject } from '../report/blocks';
import {
  faultText,
  SECTION_TITLES,
  SECTIONS,
  type Chapter,
  type Fault,
  type Part,
  type SectionId,
} from '../report/model';
import type { ComponentResult } from '../studies/components/result';
import { doubtsAbout } from '../studies/doubts';
import { asItStands } from './heading';
import { kindOf } from './index';

/** What the `chapter.ts` in a kind's folder exports. */
interface KindChapter {
  subjectOf(file: DesignFile, control: Control, chosen: readonly SectionId[], solved?: ComponentResult): Subject;
}

const chapters = import.meta.glob<KindChapter>('./*/chapter.ts');

export async function subjectOf(
  file: DesignFile,
  chosen: readonly SectionId[],
  control: Control,
  solved?: ComponentResult,
): Promise<Subject> {
  const chapter = await chapters[`./${kindOf(file).id}/chapter.ts`]();
  return chapter.subjectOf(file, control, chosen, solved);
}

function faultOf(error: unknown): Fault {
  if (error instanceof CancelledError) throw error;
  if (error instanceof InputError) return { kind: 'input', field: error.field, reason: error.reason };
  const reason = error instanceof Error ? error.message : String(error);
  return { kind: error instanceof UnmetError ? 'unmet' : 'internal', field: '', reason };
}

function notes(file: DesignFile): Made | undefined {
  const text = notesOf(file);
  if (text.trim() === '') return undefined;
  const rows = text.split(/\r?\n/).map((line) => [line]);
  return { blocks: [paragraph(text, 'typed')], sheets: [{ name: 'Notes', rows, headerRows: 0 }] };
}

/** Makes one design's sections, one at a time, from solves that they share. A section that fails holds the reason. */
export async function* partsOf(file: DesignFile, chosen: readonly SectionId[], subject: Subject): AsyncGenerator<Part> {
  const makers: Subject['sections'] = {
    ...subject.sections,
    notes: () => notes(file),
    method: async () => ({
      blocks: [paragraph(`${await subject.method()} Computed by Telegrapher ${version}.`, 'muted')],
    }),
  };
  for (const section of chosen) {
    const empty = { section, title: subject.titles?.[section] ?? SECTION_TITLES[section], blocks: [] };
    const made = await (async () => makers[section]?.())().catch((error) => ({ fault: faultOf(error) }));
    if (made) yield { ...empty, ...made };
  }
}

/**
 * The chosen sections of a design of any kind, in their usual order.
 *
 * @param solved A component's result, which then need not be found again.
 */
export async function chapterOf(
  file: DesignFile,
  chosen: readonly SectionId[],
  { checkpoint }: Control = {},
  solved?: ComponentResult,
): Promise<Chapter> {
  const subject = await subjectOf(file, chosen, { checkpoint }, solved);
  const parts: Part[] = [];
  for await (const part of partsOf(
    file,
    SECTIONS.filter((section) => chosen.includes(section)),
    subject,
  )) {
    checkpoint?.();
    parts.push(part);
  }
  const summary = await (async () => subject.summary())().catch((error) => `Not solved: ${faultText(faultOf(error))}`);
  const { name, description } = await asItStands(file);
  return {
    name: name?.trim() || 'Untitled',
    kind: kindOf(file).label,
    description,
    makeUp: unlessBadInput(undefined, () => subject.makeUp?.()),
    summary,
    warnings: doubtsAbout(file),
    parts,
  };
}
