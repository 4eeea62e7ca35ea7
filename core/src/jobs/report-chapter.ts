import type { DesignFile } from '../design/types';
import { chapterOf } from '../kinds/chapter';
import type { Chapter, SectionId } from '../report/model';
import type { JobControl } from '../control';
import type { ComponentResult } from '../studies/components/result';

interface Request {
  readonly file: DesignFile;
  readonly sections: readonly SectionId[];
  readonly solved?: ComponentResult;
}

export function run({ file, sections, solved }: Request, control: JobControl): Promise<Chapter> {
  return chapterOf(file, sections, control, solved);
}
