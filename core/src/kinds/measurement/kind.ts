import type { Kind } from '../kind';

export const measurement: Kind<'measurement'> = {
  id: 'measurement',
  label: 'Measurement',
  key: 'measurement',
  command: 'extract',
  exports: [{ name: 'Permittivity and loss', extension: 'csv' }],
  sections: () => ['materials', 'results', 'frequency'],
};
