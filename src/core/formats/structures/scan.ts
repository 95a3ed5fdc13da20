/** Reads fields out of a text without cutting a string for each: a large entry has tens of millions. */
import { parseNumber } from '../text';

const [SPACE, MINUS, POINT, ZERO] = [' ', '-', '.', '0'].map((sign) => sign.charCodeAt(0));

/** The number between two offsets, with spaces around it or not; NaN if there is anything else. */
export function numberAt(text: string, from: number, to: number): number {
  let at = from;
  while (at < to && text.charCodeAt(at) === SPACE) at++;
  if (at >= to) return NaN;
  const negative = text.charCodeAt(at) === MINUS;
  let value = 0;
  let digits = 0;
  let scale = 0;
  for (at += +negative; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      value = 10 * value + code - ZERO;
      scale *= 10;
      digits++;
    } else if (code === POINT && !scale) scale = 1;
    else break;
  }
  if (at < to || digits > 15) return parseNumber(text.slice(from, to).trim()) ?? NaN;
  // Taken from zero, so that -0.000 is no other number than 0.000.
  return digits ? (negative ? 0 - value : value) / (scale || 1) : NaN;
}

/** Gives the trimmed text between two offsets. Equal short words are one string in memory. */
export function wordReader(text: string): (from: number, to: number) => string {
  const words = new Map<number, string>();
  return (from, to) => {
    if (to - from > 4) return text.slice(from, to).trim();
    let key = 0;
    for (let at = from; at < to; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) return text.slice(from, to).trim();
      key = (key << 7) | code;
    }
    let word = words.get(key);
    if (word === undefined) words.set(key, (word = text.slice(from, Math.max(from, to)).trim()));
    return word;
  };
}
