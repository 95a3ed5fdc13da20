/** Discovery: macros that lead from the kind that one has to what one wants. */
import { knownKind, type Kind } from '../model/data';
import { conversionPath } from '../tools/conversions';
import { allTools, toolNamed } from '../tools/registry';
import type { Tool } from '../tools/tool';
import { checkMacro } from './check';
import { findTools, optionsGiving, type ToolQuery } from './findTools';
import { printCall } from './print';

export interface Proposal {
  macro: string;
  /** What each step does, in a line. */
  steps: string[];
}

/** A kind, or whatever the tools of a topic or about some words give. */
export type Wanted = Omit<ToolQuery, 'takes'>;

/**
 * The usual way from one kind to the next. Only these are proposed on the way to a last step: the
 * kinds alone would also allow `needle | bionj` and `leaks | sim2ali`.
 */
const USUAL_STEPS: readonly { from: Kind; tool: string; to: Kind }[] = [
  { from: 'sequences', tool: 'align', to: 'alignment' },
  { from: 'sequences', tool: 'search', to: 'hits' },
  { from: 'sequences', tool: 'edges', to: 'graph' },
  { from: 'sequences', tool: 'closest', to: 'structures' },
  { from: 'hits', tool: 'sim2ali', to: 'alignment' },
  { from: 'alignment', tool: 'bionj', to: 'tree' },
  { from: 'alignment', tool: 'hmmbuild', to: 'profile' },
  { from: 'alignment', tool: 'matrix', to: 'matrix' },
  { from: 'matrix', tool: 'bionj', to: 'tree' },
  { from: 'profile', tool: 'hmmsearch', to: 'hits' },
  { from: 'structures', tool: 'structalign', to: 'alignment' },
];

/** Writers that print what is wanted, though the value that they pass on may be of another kind. */
const WRITTEN: Partial<Record<Kind, readonly string[]>> = {
  sequences: ['seqname', 'fasta'],
  alignment: ['clustal'],
  names: ['seqname', 'segment'],
  table: ['m8', 'dssp | table', 'protparam | summary', 'ssnet | table', 'table'],
};

const COST = { step: 2, search: 3, extraction: 2, unusual: 1, special: 6 };

interface Route {
  calls: string[];
  /** The kinds that it has passed through, the present one first. */
  kinds: Kind[];
  cost: number;
}

/** The route with one of `kinds` picked out of its value, if that takes no computing. */
function extractKind(route: Route, kinds: readonly Kind[]): Route | undefined {
  const [present] = route.kinds;
  if (kinds.includes(present)) return route;
  const path = conversionPath(present, kinds);
  // What a step has just made is not taken apart again.
  if (!path || path.some((each) => 'tool' in each) || route.calls.length) return undefined;
  const reached = path.map(({ to }) => to).reverse();
  return { ...route, kinds: [...reached, ...route.kinds], cost: route.cost + COST.extraction };
}

/** Every route of usual steps that meets no kind twice. */
function listRoutes(route: Route): Route[] {
  const onward = USUAL_STEPS.flatMap(({ from, tool, to }) => {
    const start = extractKind(route, [from]);
    // The closest known structure may be another protein, so no further step builds on it.
    if (!start || start.kinds.includes(to) || start.calls.includes('closest')) return [];
    const cost = start.cost + COST.step + (tool === 'search' ? COST.search : 0);
    return listRoutes({ calls: [...start.calls, tool], kinds: [to, ...start.kinds], cost });
  });
  return [route, ...onward];
}

/** A tool for coordinates takes an alignment too, but one that is made of sequences has none. */
function kindsNeeded({ takes }: Tool): readonly Kind[] {
  return takes.includes('structures') && !takes.includes('sequences') ? ['structures'] : takes;
}

function endWithTool(route: Route, tool: Tool, gives: Kind | undefined): Route | undefined {
  const start = extractKind(route, kindsNeeded(tool));
  if (!start || start.calls.includes(tool.name)) return undefined;
  const usesRelatives = start.calls.includes('closest') && (gives || tool.takes.includes('files'));
  if (usesRelatives) return undefined;
  const options = gives ? optionsGiving(tool, start.kinds[0], gives) : {};
  const moved = start.kinds.length > 1;
  if (!options || (moved && gives && start.kinds.includes(gives))) return undefined;
  // Annotated sequences are not what someone with another kind means by sequences.
  if (gives === 'sequences' && moved && start.kinds[0] === 'alignment') return undefined;
  const usual = USUAL_STEPS.some((each) => each.tool === tool.name && each.from === start.kinds[0]);
  const lacksCoordinates = tool.takes[0] === 'structures' && start.kinds[0] !== 'structures';
  const special = tool.specialCase || lacksCoordinates;
  const rarity = special ? COST.special : usual ? 0 : COST.unusual;
  const calls = [...start.calls, printCall({ tool: tool.name, options })];
  return { ...start, calls, cost: start.cost + COST.step + rarity };
}

function endWithWriter(route: Route, macro: string): Route | undefined {
  const calls = macro.split(' | ');
  const start = extractKind(route, kindsNeeded(toolNamed(calls[0])));
  // Hits are worth making for their table alone, and a table of bare residues tells nothing.
  if (!start || (route.calls.length && macro !== 'm8')) return undefined;
  if (macro === 'table' && ['sequences', 'alignment'].includes(start.kinds[0])) return undefined;
  return { ...start, calls: [...start.calls, ...calls], cost: start.cost + COST.step };
}

const byCost = (a: Route, b: Route): number => a.cost - b.cost;

/** Macros that start from `have` and pass the check, those that suit most cases first. */
export function findPaths(have: Kind, wanted: Wanted): Proposal[] {
  // Names and files may stand for sequences or for structures, and more often for the first.
  const starts: Kind[] = knownKind(have) ? [have] : ['sequences', 'structures'];
  const { gives } = wanted;
  const routes = starts.flatMap((kind, i) =>
    listRoutes({ calls: [], kinds: [kind], cost: i * COST.unusual }),
  );
  const fit = (candidates: (Route | undefined)[]): Route[] =>
    candidates
      .filter((route) => route !== undefined)
      .filter(({ calls }) => !checkMacro(calls.join(' | '), { input: have }).faults.length)
      .sort(byCost);

  const byKindAlone = !wanted.topic && !wanted.words;
  const writers = byKindAlone && gives && gives !== have ? (WRITTEN[gives] ?? []) : [];
  const tools = byKindAlone ? allTools() : findTools(wanted);
  const found = [
    ...writers.map((macro) => fit(routes.map((route) => endWithWriter(route, macro)))),
    ...tools.map((tool) => fit(routes.map((route) => endWithTool(route, tool, gives)))),
  ].filter((ways) => ways.length);
  // Words rank the tools themselves.
  if (!wanted.words) found.sort((a, b) => byCost(a[0], b[0]));

  // Each last step comes once, by its shortest way. If the best one needs a family, it also comes
  // after a search, which is the way for someone who has a single sequence.
  const chosen = found.map(([shortest]) => shortest);
  const searching = found[0]?.find(({ calls }) => calls[0] === 'search');
  if (searching && starts[0] === 'sequences' && chosen[0].calls[0] === 'align') {
    chosen.splice(1, 0, searching);
  }
  const macros = new Map(chosen.map(({ calls }) => [calls.join(' | '), calls]));
  return [...macros].map(([macro, calls]) => ({
    macro,
    steps: calls.map((call) => toolNamed(call.split(' ')[0]).summary),
  }));
}
