import { parseMacro } from '../../core/macro/syntax';

export type Role = 'plain' | 'tool' | 'option' | 'value' | 'separator' | 'comment';

export interface Piece {
  from: number;
  text: string;
  role: Role;
}

/** A macro's whole text in pieces, each with what the grammar takes it for. */
export function splitTokens(text: string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  const take = (to: number, role: Role): void => {
    if (to > done) pieces.push({ from: done, text: text.slice(done, to), role });
    done = to;
  };
  const takeGap = (to: number): void => {
    for (const [part] of text.slice(done, to).matchAll(/#.*|[,|]|[^#,|]+/g)) {
      const role = part[0] === '#' ? 'comment' : /[,|]/.test(part) ? 'separator' : 'plain';
      take(done + part.length, role);
    }
  };
  for (const { tool, options } of parseMacro(text).stages.flat()) {
    const words = options.flatMap(({ name, value }) => (value ? [name, value] : name));
    for (const token of [tool, ...words]) {
      takeGap(token.from);
      take(token.to, token === tool ? 'tool' : token.type === 'option' ? 'option' : 'value');
    }
  }
  takeGap(text.length);
  return pieces;
}
