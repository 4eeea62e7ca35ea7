import { kindOf } from '@core/doors/files';
import { Blocks } from '@lucide/vue';
import { until } from '@vueuse/core';
import { useDocuments } from '../../stores/documents';
import type { DesignView, Kind } from '../kind';

const NETWORK_VIEW: Pick<DesignView, 'page' | 'isOfferedFor'> = {
  page: () => import('./ComponentNetwork.vue'),
  isOfferedFor: (file) => file.component?.kind !== 'array',
};

export const component: Kind = {
  id: 'component',
  label: 'Component',
  icon: Blocks,
  page: () => import('./ComponentWorkspace.vue'),
  views: [
    { id: 'design', label: 'Design' },
    { id: 'tdr', label: 'TDR', ...NETWORK_VIEW },
    { id: 'measured', label: 'Measured', ...NETWORK_VIEW },
  ],
  starters: async () => (await import('./starters')).starters,
  async exports() {
    const store = (await import('./store')).useComponent();
    await until(() => store.state).not.toBe('solving');
    const { file } = useDocuments();
    const formats = file ? kindOf(file).exports : [];
    return store.extensions.map((extension) => ({
      label: formats.find((format) => format.extension === extension)?.name ?? 'Touchstone',
      extension,
      save: () => store.exportAs(extension),
    }));
  },
};
