import { isBoard } from '../../design/stackup/design';
import type { Kind } from '../kind';
import { line } from '../line/kind';

export const board: Kind<'board'> = {
  id: 'board',
  label: 'Board',
  key: 'stackup',
  // A row of its impedance table, opened as a line, still holds the stackup.
  holds: isBoard,
  command: 'stackup',
  // These are of the track that its section holds.
  exports: line.exports,
  sections: () => ['drawing', 'materials', 'impedances', 'scan'],
};
