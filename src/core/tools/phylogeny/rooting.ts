import { midpointRoot, outgroupRoot } from '../../methods/phylogeny/root';
import type { Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import { parseSegmentName } from '../../model/sequence';
import type { Tree } from '../../model/tree';
import { count, list } from '../../model/words';

/** The places of the named labels. A name may lack its range, or be one field of `sp|P02144|MYG`. */
export function findOutgroup(text: string, labels: readonly string[], warn: Warn): Set<number> {
  const places = (test: (label: string) => boolean): number[] =>
    [...labels.keys()].filter((i) => test(labels[i]));
  const names = labels.includes(text) ? [text] : text.trim().split(/[\s,]+/);
  const outgroup = new Set(
    names.flatMap((name) => {
      const exact = places((label) => label === name);
      if (exact.length > 1)
        warn(`${count(exact.length, 'sequence')} are called ${name}, and all are in the outgroup.`);
      if (exact.length) return exact;
      const loose = places((label) => parseSegmentName(label).name.split('|').includes(name));
      if (loose.length) return loose;
      throw new InputError(
        `The outgroup “${name}” is not among the sequences.`,
        `They are ${list(labels)}.`,
      );
    }),
  );
  if (outgroup.size < labels.length) return outgroup;
  throw new InputError(
    'The outgroup contains every sequence.',
    'Name only the sequences outside the group that you study.',
  );
}

/** Roots a tree whose leaves have their places in the input as `sequence`, and says how. */
export function placeRoot(
  tree: Tree,
  root: 'midpoint' | 'none',
  outgroup: ReadonlySet<number> | undefined,
  warn: Warn,
): { tree: Tree; rooting: string } {
  if (outgroup) {
    const leaves = [...tree.nodes.keys()].filter((i) => outgroup.has(tree.nodes[i].sequence ?? -1));
    const names = list(leaves.map((leaf) => tree.nodes[leaf].name));
    const rooted = outgroupRoot(tree, new Set(leaves));
    if (rooted?.intruders) {
      warn(
        `The outgroup is not a clade of this tree: its side of the root has ${count(rooted.intruders, 'other sequence')}.`,
      );
    }
    return { tree: rooted?.tree ?? tree, rooting: `rooted on ${names}` };
  }
  if (root === 'none') return { tree, rooting: 'unrooted' };
  return { tree: midpointRoot(tree), rooting: 'rooted at the midpoint' };
}
