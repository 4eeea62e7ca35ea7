/** The Touchstone file of a matched line with εeff = 3.3 and a loss of 3 dB/m for each GHz. */
export function matchedLine(millimetres: number): string {
  const rows = Array.from({ length: 50 }, (_, k) => {
    const gigahertz = (k + 1) / 10;
    const through = `${(-3 * gigahertz * millimetres) / 1000} ${(-360 * gigahertz * millimetres * Math.sqrt(3.3)) / 299.792458}`;
    return `${gigahertz} -200 0 ${through} ${through} -200 0`;
  });
  return ['# GHz S DB R 50', ...rows].join('\n');
}
