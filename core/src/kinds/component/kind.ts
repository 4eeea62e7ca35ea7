import type { Kind } from '../kind';

export const component: Kind<'component'> = {
  id: 'component',
  label: 'Component',
  key: 'component',
  command: 'component',
  exports: [
    { name: 'Touchstone', extension: 'sNp' },
    { name: 'DXF outline', extension: 'dxf' },
    { name: 'Drawing', extension: 'svg' },
    { name: 'Table of sizes', extension: 'csv' },
    { name: 'KiCad footprint', extension: 'kicad_mod' },
    { name: 'Layout design', extension: 'tline' },
  ],
  sections: () => ['drawing', 'materials', 'results', 'frequency'],
};
