import { describe, expect, it } from 'vitest';
import { SAMPLES } from '../../../test/samples';
import { readInput } from './read';

const eachLine = (before: string) => (text: string) => text.replace(/^(?=.)/gm, before);

const WAYS: Record<string, (text: string) => string | Uint8Array> = {
  'a byte order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 with CR LF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'empty lines around it': (text) => `\n \n${text}\n\n`,
  'spaces at line ends': (text) => text.replaceAll('\n', ' \n'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'zero-width spaces': (text) => text.replace(/.{7}/g, '$&\u200b'),
  indentation: eachLine('    '),
  'an e-mail’s quotes': (text) => text.replace(/^/gm, '> '),
  'a title': (text) => `Results of week 12, final version\n\n${text}`,
};

describe.each(Object.entries(WAYS))('with %s', (_, save) => {
  it('every format reads as its clean file', () => {
    const differing = Object.entries(SAMPLES).flatMap(([name, text]) => {
      try {
        expect(readInput(save(text)).parts).toEqual(readInput(text).parts);
        return [];
      } catch (error) {
        return `${name}: ${(error as Error).message}`;
      }
    });
    expect(differing).toEqual([]);
  });
});
