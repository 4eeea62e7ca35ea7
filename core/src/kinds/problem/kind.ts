import type { Kind } from '../kind';

export const problem: Kind<'problem'> = {
  id: 'problem',
  label: 'Field problem',
  key: 'problem',
  command: 'pde',
  exports: [
    { name: 'Values at the nodes', extension: 'csv' },
    { name: 'VTK', extension: 'vtk' },
  ],
  sections: () => ['drawing', 'results', 'field'],
};
