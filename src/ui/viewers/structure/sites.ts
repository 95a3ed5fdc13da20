/** A site is a letter of a scene's sequences, counted through all of them. Each model has a residue there. */
import { lineAt } from '../../../core/figures/alignment/sheet';
import type { Scene } from '../../../core/figures/structure/scene';
import { findSpans, selectSpans, type Selection } from '../../../core/model/selection';
import type { Span } from '../../../core/model/sequence';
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

/** The unbroken stretches of some sites, by the row of their sequence. */
export function groupSites(sites: Sites, some: Iterable<number>): Map<number, Span[]> {
  const spans = new Map<number, Span[]>();
  for (const site of [...some].sort((a, b) => a - b)) {
    const { row, index } = locateSite(sites, site);
    const own = spans.get(row) ?? [];
    if (own.at(-1)?.to === index) own[own.length - 1].to++;
    else own.push({ from: index, to: index + 1 });
    spans.set(row, own);
  }
  return spans;
}

export function sitesToSelection(sites: Sites, picked: PickedSites): Selection {
  return [...groupSites(sites, picked.sites)].map(([row, spans]) =>
    selectSpans(sites.scene.sequences[row], spans),
  );
}

export function selectionToSites(sites: Sites, selection: Selection): PickedSites {
  const picked = new Set<number>();
  for (const [row, spans] of findSpans(selection, sites.scene.sequences)) {
    for (const { from, to } of spans)
      for (let index = from; index < to; index++) picked.add(siteAt(sites, { row, index }));
  }
  return { sites: picked };
}

/** Selected sites, the one from which Shift extends, and the one last gone to. */
export interface PickedSites {
  sites: ReadonlySet<number>;
  anchor?: number;
  cursor?: number;
}

export const NOTHING: PickedSites = { sites: new Set() };

export interface Modifiers {
  shiftKey: boolean;
  ctrlKey?: boolean;
  metaKey?: boolean;
}

/** As in any list: Shift takes the stretch from the anchor, and Ctrl adds or removes one. */
export function selecting(before: PickedSites, site: number, keys: Modifiers): PickedSites {
  const adding = keys.ctrlKey || keys.metaKey;
  const anchor = keys.shiftKey ? (before.anchor ?? site) : site;
  const sites = new Set(adding ? before.sites : []);
  if (keys.shiftKey || !sites.delete(site)) {
    for (let each = Math.min(anchor, site); each <= Math.max(anchor, site); each++) sites.add(each);
  }
  return { sites, anchor, cursor: site };
}
