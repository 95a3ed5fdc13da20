/** Alignments that are printed in blocks, each with a piece of every row after its name. */
import type { Warn } from '../../model/context';
import { longest, splitFirstWord, type Line } from '../text';
import type { Draft } from './assemble';
import { readRow } from './row';

/** Web pages and mail lose blank lines. Blocks then show by their names, which come round again. */
function splitAtRepeats(lines: Line[], warn?: Warn): Line[][] {
  const rows = lines.flatMap(({ text }, index) => {
    const [name, piece] = splitFirstWord(text);
    return /^[#%]/.test(name) ? [] : { name, width: piece.replace(/\s\d+$/, '').length, index };
  });
  const size = rows.findIndex(({ name }, i) => i > 0 && name === rows[0].name);
  const repeats = ({ name, width }: (typeof rows)[0], i: number): boolean =>
    name === rows[i % size].name && width === rows[i - (i % size)].width;
  if (size < 2 || rows.length % size || !rows.every(repeats)) return [lines];
  warn?.(
    'The names repeat without a blank line between the blocks, so rows with the same name are joined.',
  );
  const starts = rows.filter((_, i) => i % size === 0).map(({ index }, i) => i && index);
  return starts.map((start, i) => lines.slice(start, starts[i + 1]));
}

/** The lines between those that match `divider`. */
export function splitAtDividers(lines: readonly Line[], divider: RegExp): Line[][] {
  const blocks: Line[][] = [[]];
  for (const line of lines) {
    if (divider.test(line.text)) blocks.push([]);
    else blocks[blocks.length - 1].push(line);
  }
  return blocks;
}

export function blocksIn(lines: readonly Line[], divider: RegExp, warn?: Warn): Line[][] {
  return splitAtDividers(lines, divider).flatMap((block) => splitAtRepeats(block, warn));
}

/** Joins the pieces. Rows that share a name are told apart by their order within a block. */
export class BlockRows {
  readonly drafts: Draft[] = [];
  private readonly byName = new Map<string, Draft[]>();
  private readonly seenInBlock = new Map<string, number>();

  constructor(private readonly warn: Warn) {}

  /** Goes through the lines of the blocks, so that `add` knows where each block ends. */
  *eachLine<T>(blocks: readonly T[][]): Generator<T> {
    for (const block of blocks) {
      yield* block;
      this.seenInBlock.clear();
    }
  }

  add(id: string, piece: string, line: number): Draft {
    const repeat = this.seenInBlock.get(id) ?? 0;
    this.seenInBlock.set(id, repeat + 1);
    const namesakes = this.byName.get(id) ?? [];
    if (repeat === namesakes.length) {
      namesakes.push({ id, description: '', row: '', line });
      this.byName.set(id, namesakes);
      this.drafts.push(namesakes[repeat]);
    }
    const draft = namesakes[repeat];
    draft.row += readRow(piece, { id, line }, this.warn);
    draft.line = line;
    return draft;
  }

  /** The row of this name that came last in this block, or else the first of the name. */
  named(id: string): Draft | undefined {
    return this.byName.get(id)?.[(this.seenInBlock.get(id) ?? 1) - 1];
  }
}

/** Lines of a label and a text, with the texts one below the other. */
export function labelled(labels: readonly string[], texts: readonly string[], least = 0): string[] {
  const width = Math.max(least, longest(labels) + 2);
  return labels.map((label, i) => label.padEnd(width) + texts[i]);
}

/** The rows cut into blocks of `size` columns. */
export function cutBlocks(rows: readonly string[], size: number): string[][] {
  return Array.from({ length: Math.ceil(longest(rows) / size) }, (_, block) =>
    rows.map((row) => row.slice(block * size, (block + 1) * size)),
  );
}
