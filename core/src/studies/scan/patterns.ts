const LONGEST_NAME = 200;
const MOST_REPEATS = 3;

/** Whether a whole name fits a pattern in which `*` stands for any text and `?` for one character. */
function fitsWildcards(pattern: string, name: string): boolean {
  let [p, n, star, resume] = [0, 0, -1, 0];
  while (n < name.length) {
    if (pattern[p] === '*') [star, resume] = [p++, n];
    else if (pattern[p] === '?' || pattern[p] === name[n]) [p, n] = [p + 1, n + 1];
    else if (star >= 0) [p, n] = [star + 1, ++resume];
    else return false;
  }
  return /^\**$/.test(pattern.slice(p));
}

/** As a user names nets: the slash that KiCad puts before a label may be left out. */
export function namesNet(pattern: string, net: string): boolean {
  return fitsWildcards(pattern, net) || fitsWildcards(`/${pattern}`, net);
}

/** KiCad tries a class's pattern both with wildcards and as a regular expression. One that could run for ever is not tried. */
export function classMatcher(pattern: string): (net: string) => boolean {
  const repeats = pattern.match(/[*+]|\{\d/g)?.length ?? 0;
  const choices = pattern.match(/[?(]/g)?.length ?? 0;
  const isTame = repeats <= MOST_REPEATS && choices <= 8 && !/\)[*+{]|\\\d/.test(pattern);
  let expression: RegExp | undefined;
  try {
    expression = isTame ? new RegExp(`^(?:${pattern})$`) : undefined;
  } catch {
    // Most patterns with wildcards are no regular expression.
  }
  return (net) => fitsWildcards(pattern, net) || (net.length <= LONGEST_NAME && expression?.test(net) === true);
}
