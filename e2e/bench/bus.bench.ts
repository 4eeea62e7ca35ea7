import { analyzeAtFrequency } from '@core/lines/network/at-frequency';
import { median, timeCalls, type Row } from './measure';
import { tracks } from './tracks';

/** All that `analyze --frequency 10GHz` gives, with its errors. */
function bus(count: number): () => void {
  const section = tracks(count);
  return () => {
    const { reached, warnings } = analyzeAtFrequency(section, 1e10).atFrequency;
    if (reached > 2e-3 || warnings.length > 0)
      throw new Error(`${count} lines reached ${reached}. ${warnings.join(' ')}`);
  };
}

export async function measure(): Promise<Row[]> {
  const two = median(timeCalls(8, bus(2)).slice(3)) / 1000;
  const sixteen = median(timeCalls(3, bus(16))) / 1000;
  const [most] = timeCalls(1, bus(64));
  return [
    { what: '2 coupled lines at 10 GHz, warm', value: two, unit: 's' },
    { what: '16 lines', value: sixteen, unit: 's' },
    { what: '16 over 2', value: sixteen / two, unit: '×', target: { under: 12 } },
    { what: '64 lines', value: most / 1000, unit: 's' },
    { what: 'Peak memory', value: (process.resourceUsage().maxRSS * 1024) / 1e6, unit: 'MB', target: { under: 2000 } },
  ];
}
