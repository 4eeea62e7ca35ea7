import type { Kind } from '../kind';

export const layout: Kind<'layout'> = {
  id: 'layout',
  label: 'Layout',
  key: 'layout',
  command: 'layout',
  exports: [
    { name: 'Touchstone', extension: 'sNp' },
    { name: 'DXF outline', extension: 'dxf' },
    { name: 'KiCad footprint', extension: 'kicad_mod' },
    { name: 'S-parameters and their error', extension: 'csv' },
  ],
  sections: () => ['drawing', 'materials', 'frequency'],
};
