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
  'Ouvrez «\u00a0Sécurité\u00a0». Déjà créée, où ça ? Voilà… L’été',
  'Größe ändern: „Übergröße“, 5 m² für 3 €',
  '¿Cuál es la configuración? ¡Sí! El 1º y la 2ª',
  'A configuração não é válida; ações',
  'Perché è così? Lunedì, più tardi',
  'Søren og José købte blåbær på øen',
  'Það er þægilegt að nota nýja útgáfu',
  'Päätä käyttää työtä; hääyö',
])('reads %j as Windows-1252', (western) => {
  expect(decode(iconv.encode(western, 'windows1252'), 'f')).toBe(western);
});

test.each([
  ['windows-1250', 'Přehled změn a řešení chyb'],
  ['windows-1250', 'Obsługa błędów'],
  ['windows-1254', 'Başlangıç kılavuzu'],
  ['shift_jis', '使い方'],
  ['gbk', 'Run 安装 Edit'],
  ['big5', '安裝指南'],
  ['euc-kr', '설치 안내'],
  ['koi8-r', 'Как начать'],
])('reads %s where it is declared, and refuses it where not', (label, foreign) => {
  const bytes = iconv.encode(foreign, label);
  expect(decode(bytes, 'f', label)).toBe(foreign);
  const declared = iconv.encode(`<meta charset="${label}">\n${foreign}`, label);
  expect(decode(declared, 'f', 'windows-1253')).toContain(foreign);
  expect(encode(decodeExactly(declared, 'f'))).toEqual(declared);
  expect(() => decode(bytes, 'f')).toThrow(/f:1:\d+: .*neither UTF-8.*\n.*"encoding"/);
});

test.each([
  ['mixed encodings', Buffer.concat([Buffer.from('é\n'), Buffer.from([0xe9, 0x0a])]), /f:2:1: .*not UTF-8/],
  ['another code page', iconv.encode('x\nПривет мир', 'windows1251'), /f:2:1: .*neither UTF-8/],
  ['a binary file', Buffer.from('abc\0\0def'), /not a text file/],
])('refuses %s', (_, bytes, message) => {
  expect(() => decode(bytes, 'f')).toThrow(message);
});
