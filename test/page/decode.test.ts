import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decode, decodeExactly, encode } from '../../src/page/decode.ts';

const text = '<!--{"Title": "Café “quoted” – 5 €"}-->\n\nline\n';
const saved = {
  'a BOM': Buffer.from(`\ufeff${text}`),
  CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
  'CR alone': Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16LE': iconv.encode(text, 'utf16le', { addBOM: true }),
  'UTF-16BE': iconv.encode(text, 'utf16be', { addBOM: true }),
  'UTF-16 without a BOM': iconv.encode(text, 'utf16le'),
  'Windows-1252': iconv.encode(text, 'windows1252'),
};

test.each(Object.entries(saved))('reads a file with %s, and can write the same bytes back', (_, bytes) => {
  expect(decode(bytes, 'f')).toBe(text);
  expect(encode(decodeExactly(bytes, 'f'))).toEqual(bytes);
});

test.each([
  ['mixed encodings', Buffer.concat([Buffer.from('é\n'), Buffer.from([0xe9, 0x0a])]), /f:2:1: .*not UTF-8/],
  ['another code page', iconv.encode('x\nПривет мир', 'windows1251'), /f:2:1: .*neither UTF-8/],
  ['a binary file', Buffer.from('abc\0\0def'), /not a text file/],
])('refuses %s', (_, bytes, message) => {
  expect(() => decode(bytes, 'f')).toThrow(message);
});
