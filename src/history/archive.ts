import type { NamedMacro } from '../core/macro/standard';
import type { Data } from '../core/model/data';
import type { OptionRecord } from '../core/model/options';
import type { Output } from '../core/model/output';
import { list } from '../core/model/words';
import { readEntries } from './archiveReader';
import type { Entry } from './archiveSchema';
import { entryLines, headerLine } from './archiveWriter';
import { transact } from './database';
import { readMacros } from './macros';
import { isActive, LABEL, labelNumber, getParts, SELECTION, type Row } from './records';
import { readHistory } from './rows';
import type { Transaction } from './stores';
import { readValue } from './values';

async function rowEntry(stored: Row): Promise<Entry> {
  const status = isActive(stored) ? 'interrupted' : stored.status;
  const row = { ...stored, status, owner: undefined, deleted: undefined };
  return row.result ? { row, output: (await readValue(row.label)) as Output } : { row };
}

/** The whole history and the saved macros. One value at a time is in memory. */
export async function exportArchive(): Promise<File> {
  const { inputs, rows } = await readHistory();
  const blobs: Blob[] = [];
  let records = 0;
  async function add(entry: Entry): Promise<void> {
    records++;
    for await (const line of entryLines(entry)) blobs.push(new Blob([line]));
  }
  for (const input of inputs.toReversed())
    await add({ input, parts: getParts(await readValue(input.label)) });
  for (const row of rows.toReversed()) if (!row.deleted) await add(await rowEntry(row));
  for (const macro of await readMacros()) await add({ macro });
  const name = `patina-history-${new Date().toISOString().slice(0, 10)}.jsonl`;
  return new File([headerLine(records), ...blobs], name, { type: 'application/jsonl' });
}

/** Gives a label its place in this history, and leaves any other text as it is. */
type Relabel = (text: string) => string;

/** Any option may name a label: some that take text also take a source, as leaf's -keep does. */
function relabelOptions(options: OptionRecord, relabel: Relabel): OptionRecord {
  return Object.fromEntries(
    Object.entries(options).map(([name, value]) => [
      name,
      typeof value === 'string' ? relabel(value) : value,
    ]),
  );
}

async function addEntry(transaction: Transaction, entry: Entry, relabel: Relabel): Promise<void> {
  const values = transaction.objectStore('values');
  if ('input' in entry) {
    const label = relabel(entry.input.label);
    const origin = entry.input.origin.replace(SELECTION, relabel);
    const parts = entry.parts.map((part): Data =>
      part.kind === 'names' ? { ...part, names: part.names.map(relabel) } : part,
    );
    await transaction.objectStore('inputs').add({ ...entry.input, label, origin });
    await values.add({ parts }, label);
  } else if ('row' in entry) {
    const { row, output } = entry;
    const label = relabel(row.label);
    await transaction.objectStore('rows').add({
      ...row,
      label,
      run: relabel(row.run),
      inputs: row.inputs.map(relabel),
      call: { ...row.call, options: relabelOptions(row.call.options, relabel) },
    });
    if (!output) return;
    const options = relabelOptions(output.provenance.options, relabel);
    await values.add({ ...output, provenance: { ...output.provenance, options } }, label);
  }
}

/** Reserves room for the labels that the entries use, after those that this history has given. */
async function reserveLabels(
  transaction: Transaction,
  entries: readonly Entry[],
): Promise<Relabel> {
  const used = entries.flatMap((entry) => {
    if ('row' in entry) return [entry.row.label, ...entry.row.inputs];
    return 'input' in entry ? [entry.input.label] : [];
  });
  const counters = transaction.objectStore('counters');
  const ranges: Record<string, { offset: number; last: number }> = {};
  for (const letter of ['I', 'O'] as const) {
    const offset = (await counters.get(letter)) ?? 0;
    const last = used.reduce(
      (n, label) => (label[0] === letter ? Math.max(n, labelNumber(label)) : n),
      0,
    );
    ranges[letter] = { offset, last };
    await counters.put(offset + last, letter);
  }
  return (text) => {
    const label = text.toUpperCase();
    // Past the last label, it is something else: UniProt has accessions such as O43175.
    if (!LABEL.test(label) || labelNumber(label) > ranges[label[0]].last) return text;
    return `${label[0]}${labelNumber(label) + ranges[label[0]].offset}`;
  };
}

/** Adds a macro unless it is there already. One that clashes with another gets a new name. */
async function addMacro(transaction: Transaction, macro: NamedMacro): Promise<string | undefined> {
  const store = transaction.objectStore('macros');
  const present = new Map(
    (await store.getAll()).map(({ name, text }) => [name.toLowerCase(), text]),
  );
  for (let n = 1; ; n++) {
    const name = n === 1 ? macro.name : `${macro.name}-${n}`;
    const text = present.get(name.toLowerCase());
    if (text === macro.text) return undefined;
    if (text === undefined) return store.add({ ...macro, name });
  }
}

export interface Imported {
  rows: number;
  macros: number;
  /** What had to change on the way in. */
  remarks: string[];
}

/** Adds an exported history to this one: all of it, or nothing. Nothing here is overwritten. */
export async function importArchive(file: File): Promise<Imported> {
  const entries = await readEntries(file);
  return transact(async (transaction) => {
    const relabel = await reserveLabels(transaction, entries);
    const remarks: string[] = [];
    let macros = 0;
    for (const entry of entries) {
      if (!('macro' in entry)) {
        await addEntry(transaction, entry, relabel);
        continue;
      }
      const name = await addMacro(transaction, entry.macro);
      if (name) macros++;
      if (name && name !== entry.macro.name) {
        remarks.push(
          `A different macro is called ${entry.macro.name} here, so that one is now ${name}.`,
        );
      }
    }
    const moved = ['I1', 'O1'].filter((label) => relabel(label) !== label);
    if (moved.length) {
      const changes = list(moved.map((label) => `${label} is now ${relabel(label)}`));
      remarks.unshift(`Their labels follow yours: ${changes}, and so on.`);
    }
    return { rows: entries.filter((entry) => 'row' in entry).length, macros, remarks };
  });
}
