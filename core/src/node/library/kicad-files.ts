import { dirname, join } from 'node:path';
import { scanSourceOf } from '../../design/scan';
import type { DesignFile } from '../../design/types';
import { InputError } from '../../errors';
import { quoted } from '../../expressions/wording';
import type { KicadFiles } from '../../formats/kicad/layout';
import { MAX_PROJECT_BYTES } from '../../formats/kicad/net-classes';
import { MAX_IMPORT_BYTES } from '../../formats/readers';
import { boardOfProject, inAnyCase, kicadSibling } from '../board-paths';
import { loadDesign } from './designs';
import { isFile, readStart } from './read-file';

/** The board that a path stands for and, if the path is a design's, that design. */
export async function locateBoard(path: string): Promise<{ boardPath: string; saved?: DesignFile }> {
  if (!/\.tline$/i.test(path)) return { boardPath: boardOfProject(path) };
  const saved = await loadDesign(path);
  const { board } = scanSourceOf(saved);
  if (board === undefined) throw new InputError('scan.board', 'is missing; name the .kicad_pcb file to scan');
  const boardPath = inAnyCase(join(dirname(path), board));
  if (!isFile(boardPath)) throw new InputError('scan.board', `${quoted(board)} is not in the design’s folder`);
  return { boardPath, saved };
}

export function kicadFiles(boardPath: string): KicadFiles {
  const projectPath = kicadSibling(boardPath, 'kicad_pro');
  const board = readStart(boardPath, MAX_IMPORT_BYTES + 1);
  return { board, project: isFile(projectPath) ? readStart(projectPath, MAX_PROJECT_BYTES + 1) : undefined };
}
