import { isGuide, mayBeEnclosed } from '../../design/guides';
import type { Kind } from '../kind';

export const line: Kind<'line'> = {
  id: 'line',
  label: 'Line',
  key: 'section',
  command: 'analyze',
  exports: [
    { name: 'Touchstone', extension: 'sNp' },
    { name: 'SPICE subcircuit', extension: 'cir' },
    { name: 'R, L, G and C against frequency', extension: 'csv' },
  ],
  sections: (file) => [
    'drawing',
    'materials',
    'results',
    'field',
    ...(isGuide(file) ? [] : (['frequency', 'power', 'surface', 'yield'] as const)),
    ...(mayBeEnclosed(file) && !isGuide(file) ? (['modes'] as const) : []),
  ],
};
