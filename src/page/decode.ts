import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type { ContentError } from '../core/problem.ts';
import { SourceText } from '../core/source-text.ts';

type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'utf32le' | 'utf32be' | 'windows1252';

export interface Decoded {
  /** With its byte-order mark and line ends as they were, so that encoding it gives the same bytes. */
  text: string;
  encoding: Encoding;
}

// Loaded on demand: nearly every file is UTF-8.
const iconv = (): typeof import('iconv-lite') => createRequire(import.meta.url)('iconv-lite');

/** Detects the encoding and keeps all that `encode` needs to write the file back. Refuses what is not text. */
export function decodeExactly(bytes: Buffer, file: string): Decoded {
  const encoding = detectWideEncoding(bytes) ?? (isUtf8(bytes) ? 'utf8' : 'windows1252');
  if (encoding === 'windows1252') refuseOtherCodePages(bytes, file);
  const text = encoding === 'utf8' ? bytes.toString() : iconv().decode(bytes, encoding, { stripBOM: false });
  const nul = text.indexOf('\0');
  if (nul >= 0) throw notText(file, text, nul, 'this is not a text file: it has a NUL byte');
  return { text, encoding };
}

/** The text with no byte-order mark and with LF line ends, however the file was saved. */
export function decode(bytes: Buffer, file: string): string {
  return cleanText(decodeExactly(bytes, file).text);
}

/** Drops byte-order marks, and makes every line end an LF. */
export function cleanText(text: string): string {
  return text.replace(/^\ufeff+/, '').replace(/\r{1,2}\n|\r/g, '\n');
}

/** The bytes for `text`, or nothing where the encoding lacks one of its characters. */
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

/** Any bytes are valid Windows-1252, so text that is plainly something else has to be told by its look. */
function refuseOtherCodePages(bytes: Buffer, file: string): void {
  const raw = bytes.toString('latin1');
  if (/[\xc2\xc3][\x80-\xbf]|[\xe2-\xef][\x80-\xbf]{2}/.test(raw)) {
    const text = bytes.toString();
    throw notText(file, text, text.indexOf('\ufffd'), 'this character is not UTF-8, though others in the file are');
  }
  const foreign = raw.search(/[\x81\x8d\x8f\x90\x9d]|(?!(.)\1)[\xa1-\xff]{4}/);
  if (foreign >= 0) throw notText(file, raw, foreign, 'this text is neither UTF-8, UTF-16 nor Windows-1252');
}

function notText(file: string, text: string, offset: number, message: string): ContentError {
  return new SourceText(file, text).error(offset, message, 'Save the file as UTF-8.');
}
