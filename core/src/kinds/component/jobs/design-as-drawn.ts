import type { JobControl } from '../../../control';
import type { DesignFile } from '../../../design/types';
import { buildAsDrawn } from '../../../studies/components/design';
import type { ComponentResult } from '../../../studies/components/result';

export async function run(file: DesignFile, control: JobControl): Promise<ComponentResult> {
  return (await buildAsDrawn(file, control)).result;
}
