import { contactMapDrawing } from '../../figures/contactMap';
import { svgText } from '../../figures/file';
import type { Settings } from '../../figures/settings';
import { writeNatural } from '../../formats/write';
import { checkContactCount, type ContactRule } from '../../methods/structure/contacts';
import { UNASSIGNED } from '../../methods/structure/dssp';
import {
  listInterfaceResidues,
  mapContacts,
  type ContactMap,
} from '../../methods/structure/interfaces';
import { phase, type RunContext } from '../../model/context';
import type { Table } from '../../model/data';
import type { Presentation, SideResult, ToolResult } from '../../model/output';
import type { Protein } from '../../model/structure';
import { count, list, listIds } from '../../model/words';
import type { Findings } from '../prediction';
import { nameProperties, round } from '../primary/report';
import { interfaceResidueTable, interfaceTable, pairTable } from './contactTables';
import { findSubjects, type Subject } from './subjects';

interface Options extends Omit<ContactRule, 'cutoff'> {
  out: 'pairs' | 'interfaces' | 'residues' | 'map' | undefined;
  cutoff: number | undefined;
  ligands: boolean;
  model: number;
}

const ATOMS = {
  heavy: { words: 'heavy atoms', cutoff: 4.5 },
  cb: { words: 'CB atoms (CA in glycine)', cutoff: 8 },
  ca: { words: 'CA atoms', cutoff: 8 },
};
const MOST_MAPS = 10;

function toFindings(map: ContactMap): [Protein, Findings][] {
  const { molecules, members, contacts, burials, interfaces } = map;
  const counts = new Int32Array(members.length);
  for (const contact of contacts) for (const member of contact.members) counts[member]++;
  const inInterface = new Set(interfaces.flatMap(listInterfaceResidues).map(([member]) => member));
  const measurable = !molecules.some(({ isTrace }) => isTrace);
  return molecules.flatMap(({ protein, along }): [Protein, Findings][] => {
    if (!protein) return [];
    const buried = along.map((member) => (measurable && member >= 0 ? burials[member].toAll : NaN));
    const marks = along.map((member) =>
      member < 0 ? UNASSIGNED : inInterface.has(member) ? 'X' : '-',
    );
    const tracks = {
      'contacts.count': along.map((member) => counts[member] ?? NaN),
      'contacts.interface': marks.join(''),
      'contacts.buried': buried.map((area) => round(area, 1)),
    };
    const total = buried.reduce((sum, area) => sum + (area || 0), 0);
    const properties = nameProperties('contacts', {
      interfaceResidues: marks.filter((mark) => mark === 'X').length,
      buriedArea: measurable ? round(total, 1) : undefined,
    });
    return [[protein, { tracks, properties }]];
  });
}

function mapSettings({ code, molecules }: ContactMap, caption: string): Settings<'contacts'> {
  const chains = molecules.flatMap(({ id, first, along }) =>
    first ? `${id}\t${first}\t${along.map((member) => (member < 0 ? '-' : '+')).join('')}` : [],
  );
  return { name: chains.length > 1 ? code : molecules[0].id, caption, chains: chains.join('\n') };
}

function mapFiles(all: readonly ContactMap[], caption: string): SideResult[] {
  return all.slice(0, MOST_MAPS).map((map, k) => ({
    name: all.length > 1 ? `ContactMap${k + 1}.svg` : 'ContactMap.svg',
    value: svgText(contactMapDrawing(pairTable([map]), mapSettings(map, caption))),
  }));
}

function interfaceNote({ rows }: Table): string {
  const sizes = [...rows]
    .sort((a, b) => Number(b.at(-1)) - Number(a.at(-1)))
    .map((row) => {
      const buried = Math.round(Number(row.at(-1)));
      return `${row[0]} with ${row[1]}${Number.isNaN(buried) ? '' : ` (${buried} Å²)`}`;
    });
  if (!sizes.length) return 'None of the given chains are in contact with each other.';
  return `${count(sizes.length, 'interface')}, with the area buried on both sides together: ${list(sizes, 'and', 6)}.`;
}

function warnOfTraces(all: readonly ContactMap[], { atoms }: Options, { warn }: RunContext): void {
  const traces = all.flatMap(({ molecules }) => molecules.filter(({ isTrace }) => isTrace));
  if (!traces.length) return;
  const missed = atoms === 'ca' ? '' : ' Contacts are missed too: use -atoms ca.';
  warn(
    `Only the CA atoms of ${listIds(traces, 'and', 5)} are known, so no buried area is given.${missed}`,
  );
}

export async function runContacts(
  input: Subject,
  options: Options,
  context: RunContext,
): Promise<ToolResult> {
  const { out, atoms, separation } = options;
  const subjects = await findSubjects(input, options.model, context);
  const structures = subjects.structures.filter(({ proteins }) => proteins.length);
  const cutoff = options.cutoff ?? ATOMS[atoms].cutoff;
  let found = 0;
  const all = structures.map((structure, k) => {
    const own = phase(context, k / structures.length, (k + 1) / structures.length);
    const map = mapContacts(structure, { ...options, cutoff }, own);
    checkContactCount((found += map.contacts.length));
    return map;
  });
  warnOfTraces(all, options, context);

  const rule = `${ATOMS[atoms].words} within ${cutoff} Å, at least ${separation} apart within a chain`;
  const caption = `Residues with ${rule}.`;
  const tables = {
    pairs: pairTable(all),
    interfaces: interfaceTable(all),
    residues: interfaceResidueTable(all),
  };
  const result = {
    method: `Patina’s contacts (${rule}), with Lee-Richards buried areas`,
    notes: [
      ...subjects.notes,
      `${count(found, 'contact')}. ${interfaceNote(tables.interfaces)}`,
      ...(all.length > MOST_MAPS ? [`Maps are drawn for the first ${MOST_MAPS} structures.`] : []),
    ],
    sides: [
      ...mapFiles(all, caption),
      { name: 'Contacts.tsv', value: tables.pairs },
      { name: 'Interfaces.tsv', value: tables.interfaces },
      { name: 'InterfaceResidues.tsv', value: tables.residues },
    ],
  };
  if (out === 'map') {
    if (all.length > 1)
      context.warn(`The map shows ${all[0].code}. The other maps are side results.`);
    const settings = { ...mapSettings(all[0], caption) };
    const presentation: Presentation = { type: 'figure', figure: 'contacts', settings };
    return { ...result, value: pairTable(all.slice(0, 1)), presentation };
  }
  if (out) return { ...result, value: tables[out] };
  const { text } = writeNatural(tables.pairs, context.warn);
  return {
    ...result,
    value: subjects.annotated(new Map(all.flatMap(toFindings))),
    presentation: { type: 'text', format: 'tsv', text, fallback: true },
  };
}
