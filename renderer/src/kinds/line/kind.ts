import { board } from '../board/kind';
import type { DesignView, Kind } from '../kind';
import LineIcon from './LineIcon.vue';
import LineWorkspace from './LineWorkspace.vue';
import { lineStarters } from './starter';
import { views } from './views';

/** The app opens on a line, so its page and starters load with the shell. Apart, they would take sixty more requests. */
export const line: Kind = {
  id: 'line',
  label: 'Line',
  icon: LineIcon,
  page: async () => ({ default: LineWorkspace }),
  // A line in a board still holds that board.
  views: [
    ...views,
    ...board.views.map((view): DesignView => ({ ...view, page: board.page, isOfferedFor: (file) => !!file.stackup })),
  ],
  starters: async () => lineStarters,
  exports: async () => (await import('./export')).lineExports(),
};
