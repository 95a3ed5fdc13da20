/** A site is a letter of a scene's sequences, counted through all of them. Each model has a residue there. */
import { lineAt } from '../../../core/figures/alignment/sheet';
import type { Scene } from '../../../core/figures/structure/scene';
import { sliceSequence, type Sequence } from '../../../core/model/sequence';
import { describeResidue } from '../alignment/describe';
import type { Place } from '../sequences/list';

export interface Sites {
  scene: Scene;
  /** Where each sequence starts, as `lineAt` wants it. */
  starts: { top: number }[];
  /** For each residue of the scene, or -1. */
  ofResidue: Int32Array;
  /** For each site, its first residue, or -1 if it has no coordinates. */
  firstResidue: Int32Array;
}

export function indexSites(scene: Scene): Sites {
  let total = 0;
  const starts = scene.sequences.map(({ residues }) => ({
    top: (total += residues.length) - residues.length,
  }));
  const ofResidue = Int32Array.from(scene.residues, ({ chain, letter }) =>
    letter < 0 ? -1 : starts[scene.chains[chain].sequence].top + letter,
  );
  const firstResidue = new Int32Array(total).fill(-1);
  for (let i = ofResidue.length - 1; i >= 0; i--)
    if (ofResidue[i] >= 0) firstResidue[ofResidue[i]] = i;
  return { scene, starts, ofResidue, firstResidue };
}

export const siteAt = ({ starts }: Sites, { row, index }: Place): number => starts[row].top + index;

export function locateSite({ starts }: Sites, site: number): Place {
  const row = lineAt(starts, site);
  return { row, index: site - starts[row].top };
}

export function residuesAt({ ofResidue }: Sites, selected: ReadonlySet<number>): number[] {
  return selected.size ? [...ofResidue.keys()].filter((i) => selected.has(ofResidue[i])) : [];
}

/** Its place in the sequence, its tracks' values, and what the file calls it. */
export function describeSite(sites: Sites, site: number): string {
  const { row, index } = locateSite(sites, site);
  const label = sites.scene.residues[sites.firstResidue[site]]?.label;
  const own = describeResidue(sites.scene.sequences[row], index);
  return `${own} · ${label ? `${label} in the file` : 'no coordinates'}`;
}

export function describeSceneResidue(sites: Sites, residue: number): string {
  if (sites.ofResidue[residue] >= 0) return describeSite(sites, sites.ofResidue[residue]);
  const { chain, label } = sites.scene.residues[residue];
  return `${sites.scene.chains[chain].name} · ${label}`;
}

/** Each unbroken stretch of a selection, cut from `proteins`, which are the scene's sequences. */
export function segmentsAt(
  sites: Sites,
  proteins: readonly Sequence[],
  selected: ReadonlySet<number>,
): Sequence[] {
  const runs: (Place & { to: number })[] = [];
  for (const site of [...selected].sort((a, b) => a - b)) {
    const [place, last] = [locateSite(sites, site), runs.at(-1)];
    if (last?.row === place.row && last.to === place.index) last.to++;
    else runs.push({ ...place, to: place.index + 1 });
  }
  return runs.map(({ row, index, to }) => sliceSequence(proteins[row], index, to));
}

/** Selected sites, the one from which Shift extends, and the one last gone to. */
export interface Selection {
  sites: ReadonlySet<number>;
  anchor?: number;
  cursor?: number;
}

export const NOTHING: Selection = { sites: new Set() };

export interface Modifiers {
  shiftKey: boolean;
  ctrlKey?: boolean;
  metaKey?: boolean;
}

/** As in any list: Shift takes the stretch from the anchor, and Ctrl adds or removes one. */
export function selecting(before: Selection, site: number, keys: Modifiers): Selection {
  const adding = keys.ctrlKey || keys.metaKey;
  const anchor = keys.shiftKey ? (before.anchor ?? site) : site;
  const sites = new Set(adding ? before.sites : []);
  if (keys.shiftKey || !sites.delete(site)) {
    for (let each = Math.min(anchor, site); each <= Math.max(anchor, site); each++) sites.add(each);
  }
  return { sites, anchor, cursor: site };
}
