import { InputError } from '../errors';
import { functionNamed, FUNCTIONS } from './functions';
import { gaugeDiameter } from './wire-gauge';
import { quoted } from './wording';

/** Turns an expression as people type or paste it into the plain spelling that the parser reads. */
export function plainSpelling(text: string, field: string): string {
  const plain = text
    .replace(/\p{Cf}/gu, '')
    .replace(/[\uff01-\uff5e\u3380-\u33c1]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/\*\*/g, '^')
    // In Windows-1253 the two bytes of Ω· are also those of this letter in UTF-8, so such a file is read as UTF-8.
    .replace(/\u0677/g, 'Ω·')
    .replace(/[×·⋅∙•‧・･]/g, '*')
    .replace(/÷/g, '/')
    .trim();
  return withoutShopTalk(plain.includes(',') ? withDecimalPoints(plain, field) : plain, field);
}

/** `24 AWG`, `#24`, `#24 AWG` or `AWG 24`. `AWG24` could be a parameter, so the scope reads that. */
const GAUGE = /(?<![\p{L}\d_.])(?:#? *([1-4]\/0|[\d.]+) *awg\b|(?:#|awg +#?) *([1-4]\/0|[\d.]+))/giu;

/** `Ω·cm`, `ohm-cm`, `kohm cm` and the like, after a value. */
const RESISTIVITY = /(?<=[\d.)]|[\p{L}_] ) *([mkM]?)(?:ohms?|[\u03a9\u2126])(?: *\* *| +|[-.])?(c?m)(?![\p{L}\d_])/giu;
const PREFIXED = /(\d[\d.]*(?:e[+-]?\d+)?) ([mkM])(ohmc?m)/gi;
const PREFIX_SIZES: Record<string, number> = { m: 1e-3, k: 1e3, K: 1e3, M: 1e6 };

/** Rewrites what is not a number followed by its unit: gauges, fractions, and a letter for the decimal point. */
function withoutShopTalk(text: string, field: string): string {
  return text
    .replace(GAUGE, (whole: string, before?: string, after?: string) => {
      const diameter = gaugeDiameter(before ?? after ?? '');
      if (diameter) return `(${diameter} mm)`;
      throw new InputError(field, `${quoted(whole.trim())} is no wire gauge; they run from 4/0 to 60 AWG`);
    })
    .replace(/(\d*) *([¼-¾⅐-⅞])/g, (_, whole: string, fraction: string) => {
      return `(${whole && `${whole} + `}${fraction.normalize('NFKC')})`;
    })
    .replace(/\u2044/g, '/')
    .replace(/^(\d+) +(\d+\/\d+)(?= *(oz|in|"|″))/i, '($1 + $2)')
    .replace(/^(\d+)([RkKMGunp])(\d+)$/, '$1.$3$2')
    .replace(/^H oz$/i, '0.5 oz')
    .replace(/oz\/ft(²|\^?2)/i, 'oz')
    .replace(/% +IACS/i, '%IACS')
    .replace(RESISTIVITY, ' $1ohm$2')
    .replace(
      PREFIXED,
      (_, value: string, prefix: string, unit: string) => `(${value}*${PREFIX_SIZES[prefix]}) ${unit}`,
    );
}

/** The commas met so far between one pair of parentheses. */
interface Group {
  readonly takesList: boolean;
  betweenDigits: boolean;
  elsewhere: boolean;
}

/** A name with any opening parenthesis, a run of digits with points and commas, or one other character. */
const TOKEN = /([\p{L}_][\p{L}\d_]*)( *\()?|[\d.]+(?:,\d[\d.]*)*|./gu;

/** A comma between digits is a decimal mark, except in the arguments of a function that takes several. */
function withDecimalPoints(text: string, field: string): string {
  const groups: Group[] = [];
  return text.replace(TOKEN, (token: string, name?: string, opening?: string) => {
    const group = groups.at(-1);
    if (opening || token === '(') {
      const called = name && functionNamed(name);
      groups.push({ takesList: !!called && FUNCTIONS[called].arity[1] > 1, betweenDigits: false, elsewhere: false });
    } else if (token === ')') {
      groups.pop();
    } else if (token.includes(',') && group?.takesList) {
      group[token === ',' ? 'elsewhere' : 'betweenDigits'] = true;
      if (group.betweenDigits && group.elsewhere) {
        const advice = 'write decimals with a point, and put a space after each comma that separates arguments';
        throw new InputError(field, `the commas in ${quoted(text)} are ambiguous; ${advice}`);
      }
    } else if (token.includes(',')) {
      return decimalNumber(token, text, field);
    }
    return token;
  });
}

function decimalNumber(token: string, text: string, field: string): string {
  if (token === ',') throw new InputError(field, `${quoted(text)} has a stray comma`);
  if (!/^\d+,\d+$/.test(token)) {
    throw new InputError(field, `write ${quoted(token)} with one decimal mark and no thousands separators`);
  }
  const decimal = token.replace(',', '.');
  if (/^[1-9]\d{0,2},\d{3}$/.test(token)) {
    throw new InputError(field, `${quoted(token)} is ambiguous; write ${decimal} or ${token.replace(',', '')}`);
  }
  return decimal;
}
