import { agreementRule, formatPercent, referenceIndex } from '../../figures/alignment/reference';
import { agreement } from '../../methods/columns/identity';
import { SCHEME_TITLES, type SchemeName } from '../../figures/alignment/schemeNames';
import { getSequences, type Listed } from '../../figures/sequences';
import { rowsAndTree } from '../../figures/alignment/withTree';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import type { Table } from '../../model/data';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import type { Tree } from '../../model/tree';

interface SheetOptions {
  scheme: SchemeName;
  width: number;
  columns: number | undefined;
  format: string;
}

export function color(value: Listed, options: SheetOptions, { warn }: RunContext): ToolResult {
  let { scheme } = options;
  if (value.kind !== 'alignment' && (scheme === 'identity' || scheme === 'reference')) {
    warn(`The scheme ${scheme} needs an alignment, so these sequences are not coloured.`);
    scheme = 'none';
  }
  const sequences = getSequences(value);
  if (value.kind === 'structures' && !sequences.length) {
    throw new InputError('These structures hold no protein chain.', 'Show them with view3d.');
  }
  const annotated = sequences.some(({ tracks }) => tracks);
  const figure = value.kind === 'alignment' ? 'alignment' : annotated ? 'features' : 'sequences';
  return {
    value,
    method: `Patina’s figure of residues and tracks (colours: ${SCHEME_TITLES[scheme]})`,
    presentation: { type: 'figure', figure, settings: { ...options, scheme } },
  };
}

function agreementTable({ sequences, rows }: Alignment, reference: number): Table {
  const twoDecimals = (value: number): number => Math.round(value * 100) / 100;
  return {
    kind: 'table',
    columns: ['id', 'coverage', 'identity'],
    rows: rows.map((row, i) => {
      const { coverage, identity } = agreement(row, rows[reference]);
      return [sequences[i].id, twoDecimals(coverage), twoDecimals(identity)];
    }),
  };
}

export function mview(
  value: Alignment | Tree,
  { ref, ...options }: SheetOptions & { ref: string | undefined },
  { warn }: RunContext,
): ToolResult {
  const { alignment, nodes } = rowsAndTree(value);
  if (value.kind === 'tree' && !nodes) {
    warn('Not every leaf has a row of its own, so the alignment is drawn without the tree.');
  }
  const reference = referenceIndex(alignment.sequences, ref);
  const table = agreementTable(alignment, reference);
  const name = alignment.sequences[reference]?.id;
  const others = table.rows.flatMap((row, i) => (i === reference || isNaN(+row[2]) ? [] : +row[2]));
  const [low, high] = [Math.min, Math.max].map((pick) =>
    formatPercent(others.reduce((a, b) => pick(a, b), others[0] ?? NaN)),
  );
  const range = `Identity to ${name}: ${low === high ? low : `${low} to ${high}`}%.`;
  return {
    value,
    method: `Patina’s alignment figure (colours: ${SCHEME_TITLES[options.scheme]})`,
    notes: others.length ? [range, agreementRule(name)] : [],
    sides: [{ name: 'Identity.tsv', value: table }],
    presentation: {
      type: 'figure',
      figure: 'alignment',
      settings: { ...options, reference, compare: true },
    },
  };
}
