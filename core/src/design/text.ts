import { InputError } from '../errors';
import { decodeCodePage } from './code-pages';

/** Windows-1252 from 0x80 to 0x9f, where it departs from Latin-1. Some releases of Node decode these as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, UTF-16 shows in the zero byte of each ASCII character.
  if (bytes[0] && bytes[1] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1]) return 'utf-16be';
  return undefined;
}

/** A stray byte in a comment must not garble every µ of a file that is otherwise UTF-8. */
function isMostlySound(text: string): boolean {
  let balance = 0;
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) > 0x7f) balance += text[i] === '\ufffd' ? -1 : 1;
  }
  return balance > 0;
}

function decodeBytes(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder('utf-8').decode(bytes);
    if (isMostlySound(lenient)) return lenient;
    const foreign = decodeCodePage(bytes);
    if (foreign !== undefined) return foreign;
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder('windows-1252')
      .decode(bytes.subarray(hasMark ? 3 : 0))
      .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  }
}

/** The text of a file in UTF-8, UTF-16, a legacy encoding that can be told, or else Windows-1252, without byte-order marks and with \n ending each line. */
export function decodeText(input: string | Uint8Array): string {
  return decodeWithLineEnds(input).replace(/\r\n?/g, '\n');
}

/** The same, but with each line's end as it was written, which spares a large file a copy. */
export function decodeWithLineEnds(input: string | Uint8Array): string {
  const text = typeof input === 'string' ? input : decodeBytes(input);
  if (text.includes('\0')) throw new InputError('', 'this is not a text file in UTF-8, UTF-16 or Windows-1252');
  const unmarked = text.replace(/^\ufeff+/, '');
  // Windows' `copy`, and instruments of its age, end a file with Ctrl-Z.
  return unmarked.endsWith('\x1a') ? unmarked.slice(0, -1) : unmarked;
}
