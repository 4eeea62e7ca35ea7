import { jobs } from '../jobs/registry';
import { enableTeamThreads, isTeamThread, serveTeam } from './team-threads';
import { serveJobs } from './worker-serve';

if (isTeamThread()) {
  void serveTeam();
} else {
  enableTeamThreads(__filename);
  serveJobs({ ...jobs, designAsDrawn: async () => (await import('./design-on-threads')).designOnThreads(__filename) });
}
