import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type { ContentError } from '../core/diagnostic.ts';
import { SourceText } from '../core/source-text.ts';
import { declaredCharset, hasUtf8, signOfOtherCodePage } from './code-page.ts';

/** A name that iconv-lite knows. */
type Encoding = import('iconv-lite').Encoding;

export interface Decoded {
  /** The text with its byte-order mark and line ends unchanged, so that encoding it gives the same bytes. */
  text: string;
  encoding: Encoding;
}

// Loaded on demand: nearly every file is UTF-8.
const iconv = (): typeof import('iconv-lite') => createRequire(import.meta.url)('iconv-lite');

/**
 * Decodes a file, keeping all that `encode` needs to write it back. Throws if it is not text. `codePage` is the site's
 * setting, for a file that is not Unicode and declares no charset.
 */
export function decodeExactly(bytes: Buffer, file: string, codePage?: string): Decoded {
  const encoding = detectWideEncoding(bytes) ?? (isUtf8(bytes) ? 'utf8' : legacyEncoding(bytes, file, codePage));
  const text = encoding === 'utf8' ? bytes.toString() : iconv().decode(bytes, encoding, { stripBOM: false });
  const nul = text.indexOf('\0');
  if (nul >= 0) throw notText(file, text, nul, 'this is not a text file: it has a NUL byte');
  return { text, encoding };
}

/** The text with no byte-order mark and with LF line ends, however the file was saved. */
export function decode(bytes: Buffer, file: string, codePage?: string): string {
  return cleanText(decodeExactly(bytes, file, codePage).text);
}

/** Drops byte-order marks, and makes every line end an LF. */
export function cleanText(text: string): string {
  return text.replace(/^\ufeff+/, '').replace(/\r{1,2}\n|\r/g, '\n');
}

/** Encodes text, or returns undefined if the encoding cannot represent one of its characters. */
export function encode({ text, encoding }: Decoded): Buffer | undefined {
  if (encoding === 'utf8') return Buffer.from(text);
  const bytes = iconv().encode(text, encoding, { addBOM: false });
  return iconv().decode(bytes, encoding, { stripBOM: false }) === text ? bytes : undefined;
}

function detectWideEncoding(bytes: Buffer): Encoding | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000') return 'utf32le';
  if (start === '0000feff') return 'utf32be';
  // Without a mark, UTF-16 shows itself by the zero halves of its first two ASCII characters.
  if (/^fffe|^(?!00)..00(?!00)..00/.test(start)) return 'utf16le';
  if (/^feff|^00(?!00)..00(?!00)../.test(start)) return 'utf16be';
  return undefined;
}

/** The code page that a label means to a browser, for which `latin1` is Windows-1252. */
export function codePageFor(label: string): Encoding | undefined {
  let name = label;
  try {
    name = new TextDecoder(label).encoding;
  } catch {
    // iconv-lite knows more labels than browsers do, such as cp437.
  }
  return iconv().encodingExists(name) ? name : undefined;
}

function legacyEncoding(bytes: Buffer, file: string, codePage: string | undefined): Encoding {
  const raw = bytes.toString('latin1');
  const declared = declaredCharset(raw);
  // A declared UTF-8 is ignored here, because an editor that saves in a code page leaves the declaration unchanged.
  const label = [declared?.label, codePage].find((each) => each && !/^utf/i.test(each));
  if (label) {
    const encoding = codePageFor(label);
    if (!encoding) throw notText(file, raw, declared?.offset ?? 0, `the charset "${label}" is unknown`);
    const text = iconv().decode(bytes, encoding);
    if (text.includes('\ufffd')) throw notText(file, text, text.indexOf('\ufffd'), `this character is not ${label}`);
    return encoding;
  }
  const foreign = signOfOtherCodePage(raw);
  if (hasUtf8(raw) && (foreign < 0 || /[ -~](?:[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2})|^[\xc2\xc3]/.test(raw))) {
    const text = bytes.toString();
    throw notText(file, text, text.indexOf('\ufffd'), 'this character is not UTF-8, though others in the file are');
  }
  if (foreign < 0) return 'windows1252';
  const help = 'Save the file as UTF-8, or name its code page in docproof.json: "encoding": "windows-1250".';
  throw new SourceText(file, raw).error(foreign, 'this text is neither UTF-8, UTF-16 nor Windows-1252', help);
}

function notText(file: string, text: string, offset: number, message: string): ContentError {
  return new SourceText(file, text).error(offset, message, 'Save the file as UTF-8.');
}
