import { agreementRule, formatPercent } from '../../figures/alignment/reference';
import { rowsAndTree } from '../../figures/alignment/withTree';
import { findLimits } from '../../figures/extent';
import { getSequences, type Listed } from '../../figures/sequences';
import { SCHEME_TITLES, type ALIGNMENT_OPTIONS, type SHEET_OPTIONS } from '../../figures/settings';
import { round } from '../../figures/surface';
import { agreement } from '../../methods/columns/identity';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import type { Table } from '../../model/data';
import { InputError } from '../../model/errors';
import { requireByName } from '../../model/lookup';
import type { OptionValues } from '../../model/options';
import type { ToolResult } from '../../model/output';
import type { Tree } from '../../model/tree';

export function color(
  value: Listed,
  options: OptionValues<typeof SHEET_OPTIONS>,
  { warn }: RunContext,
): ToolResult {
  let { scheme } = options;
  if (value.kind !== 'alignment' && (scheme === 'identity' || scheme === 'reference')) {
    warn(`The scheme ${scheme} needs an alignment, so these sequences are not coloured.`);
    scheme = 'none';
  }
  const sequences = getSequences(value);
  if (value.kind === 'structures' && !sequences.length) {
    throw new InputError('These structures hold no protein chain.', 'Show them with view3d.');
  }
  const annotated = !options.notracks && sequences.some(({ tracks }) => tracks);
  const figure = value.kind === 'alignment' ? 'alignment' : annotated ? 'features' : 'sequences';
  return {
    value,
    method: `Patina’s figure of residues and tracks (colours: ${SCHEME_TITLES[scheme]})`,
    presentation: { type: 'figure', figure, settings: { ...options, scheme } },
  };
}

function agreementTable({ sequences, rows }: Alignment, reference: number): Table {
  return {
    kind: 'table',
    columns: ['id', 'coverage', 'identity'],
    rows: rows.map((row, i) => {
      const { coverage, identity } = agreement(row, rows[reference]);
      return [sequences[i].id, round(coverage), round(identity)];
    }),
  };
}

export function mview(
  value: Alignment | Tree,
  options: OptionValues<typeof ALIGNMENT_OPTIONS>,
  { warn }: RunContext,
): ToolResult {
  const { alignment, nodes } = rowsAndTree(value);
  if (value.kind === 'tree' && !nodes) {
    warn('Some leaves have no row in the alignment, so the alignment is drawn without the tree.');
  }
  const names = alignment.sequences.map(({ id }) => id);
  const reference = options.ref === undefined ? 0 : requireByName(names, options.ref, '-ref', warn);
  const table = agreementTable(alignment, reference);
  const name = names[reference];
  const others = table.rows.flatMap((row, i) => (i === reference || isNaN(+row[2]) ? [] : +row[2]));
  const [low, high] = findLimits([others]).map(formatPercent);
  const range = `Identity to ${name}: ${low === high ? low : `${low} to ${high}`}%.`;
  return {
    value,
    method: `Patina’s alignment figure (colours: ${SCHEME_TITLES[options.scheme]})`,
    notes: others.length ? [range, agreementRule(name)] : [],
    sides: [{ name: 'Identity.tsv', value: table }],
    presentation: {
      type: 'figure',
      figure: 'alignment',
      settings: { ...options, compare: true },
    },
  };
}
