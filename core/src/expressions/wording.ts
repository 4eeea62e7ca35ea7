/** A user's text, quoted for a message: short, and on one line. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

function folded(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, '');
}

/** Whether two words differ at most in letter case, spaces, hyphens and underscores. */
export function isSameWord(a: string, b: string): boolean {
  return folded(a) === folded(b);
}

/** Whether `edits` insertions, deletions, substitutions or swaps of neighbours turn one word into the other. */
function isWithin(a: string, b: string, edits: number): boolean {
  if (a === b) return true;
  if (edits === 0 || Math.abs(a.length - b.length) > edits) return false;
  let i = 0;
  while (a[i] === b[i]) i++;
  const rest = (skipA: number, skipB: number): boolean => isWithin(a.slice(i + skipA), b.slice(i + skipB), edits - 1);
  return rest(1, 1) || rest(1, 0) || rest(0, 1) || (a[i] === b[i + 1] && a[i + 1] === b[i] && rest(2, 2));
}

/** The candidate of which `word` is most likely a misspelling. Longer words are allowed more slips. */
export function closestWord(word: string, candidates: readonly string[]): string | undefined {
  const target = folded(word);
  for (const [edits, shortest] of [0, 3, 8].entries()) {
    const match = candidates.find(
      (candidate) => candidate.length >= shortest && isWithin(target, folded(candidate), edits),
    );
    if (match !== undefined) return match;
  }
  return undefined;
}

/** Says that there is no such thing, and offers the nearest or else lists what there is. */
export function unknownWord(thing: string, word: string, candidates: readonly string[]): string {
  const closest = closestWord(word, candidates);
  const list = candidates.slice(0, 40).join(', ') + (candidates.length > 40 ? ', ...' : '');
  const help = closest ? `did you mean ${quoted(closest)}?` : list ? `choose from ${list}` : 'none is defined';
  return `unknown ${thing} ${quoted(word)}; ${help}`;
}

/** The text with its first letter in upper case. */
export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
