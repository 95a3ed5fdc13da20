import type { Warn } from '../model/context';
import { InputError } from '../model/errors';
import { listLeaves, type Tree, type TreeNode } from '../model/tree';
import { count, list } from '../model/words';
import { defineWriter, type Format } from './format';
import { checkPieces } from './limits';
import { repeatedNames, warnOfRepeats } from './records/labels';
import { formatNumber, lineAt, parseNumber, quote } from './text';

interface Token {
  type: 'comment' | 'quoted' | 'word' | '(' | ')' | ',' | ':' | ';';
  text: string;
  offset: number;
}

function fault(text: string, offset: number, message: string, hint: string): InputError {
  return new InputError(message, hint, { line: lineAt(text, offset) });
}

const QUOTE_HINT = "Put single quotes around a name that contains any of ( ) , : ; [ ]: 'a, b'.";

/** The offset after the quote that closes a label; a doubled quote stands for itself. */
function endOfQuoted(text: string, offset: number): number {
  let end = offset;
  do end = text.indexOf(text[offset], end + 1) + 1;
  while (end && text[end] === text[offset]);
  return end;
}

function* tokenize(text: string): Generator<Token> {
  const word = /[^(),:;[\n]+/y;
  for (let offset = 0, end: number; offset < text.length; offset = end) {
    const first = text[offset];
    end = offset + 1;
    if (/\s/.test(first)) continue;
    if ('(),:;'.includes(first)) {
      yield { type: first as Token['type'], text: first, offset };
    } else if (`['"`.includes(first)) {
      end = first === '[' ? text.indexOf(']', offset) + 1 : endOfQuoted(text, offset);
      if (!end) {
        const message = `${quote(text.slice(offset))} is never closed.`;
        throw fault(text, offset, message, 'Close the quote or the [comment].');
      }
      const inside = text.slice(offset + 1, end - 1);
      yield first === '['
        ? { type: 'comment', text: inside, offset }
        : { type: 'quoted', text: inside.replaceAll(first + first, first), offset };
    } else {
      word.lastIndex = offset;
      const [found] = word.exec(text) as string[];
      end = offset + found.length;
      yield { type: 'word', text: found.trimEnd(), offset };
    }
  }
}

/** Supports as NHX writes them (`&&NHX:B=95`) and as RAxML does (the bare number). */
function supportInComment(comment: string): number | undefined {
  return parseNumber(/^&&NHX\b.*:B=([^:]+)/.exec(comment)?.[1] ?? comment);
}

function readTrees(text: string): Tree[] {
  const trees: Tree[] = [];
  let nodes: TreeNode[] = [];
  let current = -1;
  /** What the current node has had last. Its parts come in this order. */
  let had: 'nothing' | 'children' | 'label' | 'colon' | 'length' = 'nothing';
  const add = (parent: number): number => nodes.push({ parent, name: '' }) - 1;
  const unexpected = ({ text: found, offset }: Token, where: string): InputError =>
    fault(text, offset, `The tree has ${quote(found)} ${where}.`, QUOTE_HINT);
  const finish = (offset: number): void => {
    if (current > 0 || had === 'colon') {
      const hint = 'Check that the whole tree was copied, and that every “(” has its “)”.';
      throw fault(text, offset, 'The tree ends before it is complete.', hint);
    }
    if (nodes.length) trees.push({ kind: 'tree', nodes });
    nodes = [];
  };

  for (const token of tokenize(text)) {
    const { type } = token;
    if (!nodes.length) {
      if (type === 'comment' || type === ';') continue;
      if (type !== '(') throw unexpected(token, 'after its end');
      [current, had] = [add(-1), 'nothing'];
    }
    const node = nodes[current];
    if (type === 'comment') {
      const support = supportInComment(token.text);
      if (support !== undefined) node.support = support;
    } else if (had === 'colon') {
      node.length = parseNumber(token.text);
      if (node.length === undefined) throw unexpected(token, 'where a branch length was expected');
      had = 'length';
    } else if (type === '(') {
      if (had !== 'nothing') throw unexpected(token, 'without a comma before it');
      current = add(current);
    } else if (type === ',' || type === ')') {
      if (node.parent < 0) throw unexpected(token, 'outside its parentheses');
      [current, had] = type === ',' ? [add(node.parent), 'nothing'] : [node.parent, 'children'];
    } else if (type === ':') {
      if (had === 'length') throw unexpected(token, 'after a branch length');
      had = 'colon';
    } else if (type === ';') {
      finish(token.offset);
    } else {
      if (had === 'label' || had === 'length') throw unexpected(token, 'without a comma before it');
      const support = had === 'children' && type === 'word' ? parseNumber(token.text) : undefined;
      if (support === undefined) node.name = token.text;
      else node.support = support;
      had = 'label';
    }
  }
  finish(text.trimEnd().length);
  return trees;
}

function reportLeaves({ nodes }: Tree, warn: Warn): void {
  const names = listLeaves(nodes).map((leaf) => leaf.name);
  const repeated = repeatedNames(names.filter(Boolean));
  if (repeated.length) warn(`Several leaves are called ${list(repeated)}. All are kept.`);
  const unnamed = names.filter((name) => !name).length;
  if (unnamed) warn(`The tree has ${count(unnamed, 'leaf', 'leaves')} without a name.`);
}

function formatLabel({ name, length, support }: TreeNode, inner: boolean): string {
  // Unquoted, a number on an inner node would read back as a support.
  const plain = !/[\s(),:;[\]'"]/.test(name) && !(inner && parseNumber(name) !== undefined);
  const label = plain ? name : `'${name.replaceAll("'", "''")}'`;
  const branch = length === undefined ? '' : `:${formatNumber(length)}`;
  if (support === undefined) return label + branch;
  const value = formatNumber(support);
  return inner && !name ? value + branch : `${label}${branch}[&&NHX:B=${value}]`;
}

function write({ nodes }: Tree, warn: Warn): string {
  const names = listLeaves(nodes).map(({ name }) => name);
  warnOfRepeats(names, warn);
  if (nodes.length === 1) return `(${formatLabel(nodes[0], false)});\n`;
  const pieces: string[] = [];
  nodes.forEach((node, index) => {
    const nextParent = nodes[index + 1]?.parent ?? -1;
    if (nextParent === index) return void pieces.push('(');
    pieces.push(formatLabel(node, false));
    for (let open = node.parent; open !== nextParent; open = nodes[open].parent) {
      pieces.push(')', formatLabel(nodes[open], true));
    }
    if (nextParent >= 0) pieces.push(',');
  });
  return `${pieces.join('')};\n`;
}

export const newick: Format = {
  name: 'newick',
  title: 'Newick',
  extension: 'nwk',
  mediaType: 'text/x-nh',
  reader: {
    // A title in parentheses above FASTA records is no tree.
    sniff: (head) => /^\s*(\[[^\]]*\]\s*)*\(/.test(head) && !/^>/m.test(head),
    read(text, warn) {
      checkPieces(text, 'nodes');
      const trees = readTrees(text);
      for (const tree of trees) reportLeaves(tree, warn);
      return trees;
    },
  },
  writer: defineWriter(['tree'], write),
};
