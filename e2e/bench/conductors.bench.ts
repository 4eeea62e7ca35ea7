import { analyzeSection } from '@core/lines/analyze';
import { median, timeCalls, type Row } from './measure';
import { tracks } from './tracks';

function bus(count: number): () => void {
  const section = tracks(count);
  return () => {
    if (!analyzeSection(section).converged) throw new Error(`${count} conductors did not converge.`);
  };
}

export async function measure(): Promise<Row[]> {
  const few = median(timeCalls(60, bus(6)).slice(30));
  const many = median(timeCalls(9, bus(60)).slice(2));
  return [
    { what: '6 conductors to 1e-4', value: few, unit: 'ms' },
    { what: '60 conductors', value: many, unit: 'ms' },
    { what: '60 over 6', value: many / few, unit: '×', target: { under: 25 } },
    { what: 'Peak memory', value: process.resourceUsage().maxRSS / 1024, unit: 'MB', target: { under: 1000 } },
  ];
}
