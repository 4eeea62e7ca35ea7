import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../errors';
import type { Members } from '../formats/chosen-file';
import { isOdbMember, MATRIX, MAX_MEMBER_BYTES, MAX_MEMBERS, MAX_MEMBERS_BYTES } from '../formats/stackups/odb-members';

/** The folders of an ODB++ job that lead to its stackup, as a path from the job. */
const ON_THE_WAY = /^(matrix|misc|steps(\/[^/]+(\/layers(\/[^/]+)?)?)?)$/;

/** The file of a KiCad project that has this extension. Its letter case may differ, as after a copy from Windows. */
export function kicadSibling(path: string, extension: 'kicad_pcb' | 'kicad_pro' | 'kicad_dru'): string {
  return inAnyCase(path.replace(/(\.kicad_(pcb|pro))?$/i, `.${extension}`));
}

/** The path itself, unless only a file of that name in another letter case is there. */
export function inAnyCase(path: string): string {
  if (existsSync(path)) return path;
  const wanted = basename(path).toLowerCase();
  const found = namesIn(dirname(path)).find((name) => name.toLowerCase() === wanted);
  return found === undefined ? path : join(dirname(path), found);
}

/** The board that a KiCad project stands for. Any other path is itself. */
export function boardOfProject(path: string): string {
  return /\.kicad_pro$/i.test(path) ? kicadSibling(path, 'kicad_pcb') : path;
}

/**
 * What is meant by a path that stands for another: the board beside a KiCad project, and the ODB++ job of a `matrix`
 * file, which is how a dialog that takes only files can choose one.
 */
export function meantPath(path: string): string {
  const board = boardOfProject(path);
  if (board !== path && existsSync(path) && existsSync(board)) return board;
  const folder = dirname(resolve(path));
  const isMatrix = `${basename(folder)}/${basename(path)}`.toLowerCase() === MATRIX && existsSync(path);
  return isMatrix ? dirname(folder) : path;
}

/** The files that hold the stackup, if the path is the folder of an ODB++ job, or has one such folder in it. */
export function odbFolder(path: string): Members | undefined {
  const isJob = (folder: string): boolean => namesIn(folder).some((name) => name.toLowerCase() === 'matrix');
  const inner = isJob(path) ? [path] : namesIn(path).map((name) => join(path, name));
  const jobs = inner.length <= MAX_MEMBERS ? inner.filter(isJob) : [];
  if (jobs.length !== 1) return undefined;

  const members: Record<string, Uint8Array> = {};
  let [visited, bytes] = [0, 0];
  const gather = (within: string): void => {
    for (const name of namesIn(join(jobs[0], within))) {
      const member = within ? `${within}/${name}` : name;
      const key = member.toLowerCase();
      if (ON_THE_WAY.test(key)) {
        if (++visited > MAX_MEMBERS) throw new InputError('', 'the job has far more layers than any board');
        gather(member);
      } else if (isOdbMember(key)) {
        members[key] = readMember(join(jobs[0], member), key);
        bytes += members[key].length;
        if (bytes > MAX_MEMBERS_BYTES) throw new InputError('', 'the job has far more layers than any board');
      }
    }
  };
  gather('');
  return MATRIX in members ? members : undefined;
}

/** None for a file, or for a folder that cannot be listed. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function readMember(path: string, key: string): Uint8Array {
  try {
    const stats = statSync(path);
    if (stats.isFile() && stats.size <= MAX_MEMBER_BYTES) return new Uint8Array(readFileSync(path));
  } catch (error) {
    throw new InputError(key, `could not be read (${(error as NodeJS.ErrnoException).code})`);
  }
  throw new InputError(key, `must be a file of at most ${MAX_MEMBER_BYTES / 2 ** 20} MB`);
}
