import { analyse } from 'chardet';

/**
 * The encodings that the detector can tell from a few words, with the confidence that is needed. Its guesses at others
 * are no better than chance on a design's name.
 */
const DETECTED: Readonly<Partial<Record<string, number>>> = {
  'windows-1251': 40,
  'KOI8-R': 40,
  Shift_JIS: 80,
  'EUC-JP': 80,
  'EUC-KR': 80,
  GB18030: 80,
  Big5: 80,
};
/** The encodings that are tried for the trade's words. Of two that give as many, the detector's choice or else the first is taken. */
const TRIED = [
  'GB18030',
  'EUC-KR',
  'Shift_JIS',
  'Big5',
  'EUC-JP',
  'windows-1251',
  'KOI8-R',
  'windows-1253',
  'windows-1250',
];

/** In lower case, what stands in the files of this trade and is most unlikely to come of a wrong encoding. */
const TRADE_WORDS = new RegExp(
  [
    // Units after a number. The μ is the Greek letter, and not the micro sign that Windows-1252 has too.
    /[\d(] *[mk]?(?:ω(?!\p{Script=Greek})|\u03bc(?:m|in)\b|[℃㎛㎜㎝㎒㎓])/u,
    /层|信号|电源|接地|介质|阻焊|芯板|固化|铜箔|基材|微带|带状|差分|阻抗|频率|损耗|[顶底][部面]/u,
    /[頂底內内外地表源号號\d]層|[訊信]號|電源|介質|防焊|銅箔|微帶|頻率/u,
    /[表裏品田]面|絶縁|誘電|線路|配線|基板|周波数|コア|[ァ-ヶ]{3}/u,
    /층|[상하][단면부]|윗면|신호|전원|접지|유전|절연|코어|동박|기판|선로|주파수|레이어|마스크/u,
    /верх|ни[зж]|сло[йия]|земл|питан|сигнал|ядро|препрег|маск|мед[ьн]|внутр|лини[яи]|плат[аы]|частот|диэл/u,
    /[άα]νω|κάτω|στρώ|γείωσ|σήμα|γραμμ|χαλκ/u,
    // Polish letters that Windows-1252 would give as signs within a word.
    /[a-z][łążź]\p{Ll}/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

const MOST_SAMPLED = 4096;
/** How many bytes of ASCII are kept on each side of a foreign word. */
const CONTEXT = 4;
const SPACE = 0x20;
const isHigh = (byte: number): boolean => byte > 0x7f;

/** The foreign words of a file with a little of what is round them, since its keys are English whatever its names are. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  let end = 0;
  for (let at = 0; at < bytes.length && (at < end || sample.length < MOST_SAMPLED); at++) {
    if (isHigh(bytes[at]) && at >= end) sample.push(SPACE, ...bytes.subarray(Math.max(end, at - CONTEXT), at));
    if (isHigh(bytes[at])) end = at + CONTEXT + 1;
    if (at < end) sample.push(bytes[at]);
  }
  return Uint8Array.from(sample);
}

function decodeAs(encoding: string | undefined, bytes: Uint8Array): string | undefined {
  try {
    return encoding && new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** An editor that saves in a code page leaves the declaration at UTF-8, and programs write Latin-1 there by habit. */
function declaredByXml(bytes: Uint8Array): string | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, 100));
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/i.exec(opening)?.[1];
  return declared && /utf|ascii|1252|8859-1$|latin-?1$/i.test(declared) ? undefined : declared;
}

/** Those that give the most of the trade's words, if any gives one. */
function toldByTradeWords(sample: Uint8Array): string[] {
  const counts = TRIED.map((encoding) => decodeAs(encoding, sample)?.toLowerCase().match(TRADE_WORDS)?.length ?? 0);
  const most = Math.max(1, ...counts);
  return TRIED.filter((_, i) => counts[i] === most);
}

function toldByDetector(sample: Uint8Array): string | undefined {
  // Western words have their accented letters one or two at a time.
  const hasForeignWord = sample.some((_, at) => [0, 1, 2, 3].every((ahead) => isHigh(sample[at + ahead])));
  if (!hasForeignWord) return undefined;
  const foreign = sample.filter((byte, at) => isHigh(byte) || isHigh(sample[at - 1]));
  const best = analyse(foreign.map((byte) => (byte === 0x22 ? SPACE : byte))).at(0);
  return best && best.confidence >= (DETECTED[best.name] ?? Infinity) ? best.name : undefined;
}

/** The text of bytes in a legacy encoding other than Windows-1252, if that can be told. */
export function decodeCodePage(bytes: Uint8Array): string | undefined {
  const sample = sampleOf(bytes);
  const [likely, detected] = [toldByTradeWords(sample), toldByDetector(sample)];
  const told = likely.find((encoding) => encoding === detected) ?? likely.at(0) ?? detected;
  return decodeAs(declaredByXml(bytes), bytes) ?? decodeAs(told, bytes);
}
