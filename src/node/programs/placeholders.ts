import type { Alignment } from '../../core/model/alignment';
import type { Warn } from '../../core/model/context';
import { isKind, type Data, type Kind, type Sequences } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import type { Hits } from '../../core/model/hits';
import { inheritIdentity } from '../../core/model/identity';
import { parseSegmentName, sliceSequence, type Sequence } from '../../core/model/sequence';
import { listLeaves, type Tree } from '../../core/model/tree';
import { list, listIds } from '../../core/model/words';
import { consensusSequence } from '../../core/tools/motifs/domains';

/** The kinds of output in which the names can be put back. */
export const RESTORABLE: readonly Kind[] = ['sequences', 'alignment', 'hits', 'tree', 'matrix'];

/**
 * Programs cut, change and confuse names, and know nothing of tracks or metadata. So they get short, unique
 * names, and the whole records are put back in what they give.
 */
export class Placeholders {
  private readonly records = new Map<string, Sequence>();
  private readonly rows = new Map<string, string>();

  constructor(
    private readonly program: string,
    private readonly warn: Warn,
  ) {}

  hide(data: Data): Data {
    if (!isKind(data, 'sequences', 'alignment', 'matrix', 'tree') || !data.sequences) return data;
    const sequences = data.sequences.map((sequence, index): Sequence => {
      const id = `ptn_${this.records.size + 1}`;
      this.records.set(id, sequence);
      if ('rows' in data && data.rows) this.rows.set(id, data.rows[index]);
      return { id, description: '', residues: sequence.residues };
    });
    if (data.kind === 'matrix')
      return { ...data, sequences, labels: sequences.map(({ id }) => id) };
    if (data.kind !== 'tree') return { ...data, sequences };
    const nodes = data.nodes.map((node) =>
      node.sequence === undefined ? node : { ...node, name: sequences[node.sequence].id },
    );
    return { ...data, sequences, nodes };
  }

  inText(text: string): string {
    return text.replace(/\bptn_\d+\b/g, (id) => this.records.get(id)?.id ?? id);
  }

  /** `given` is the main input, as it was before `hide`, which must have had it first. */
  restore(output: Data, given: Data): Data {
    if (isKind(output, 'sequences', 'alignment')) return this.inRecords(output, given);
    if (output.kind === 'hits') return this.inHits(output, given);
    if (output.kind === 'tree') return this.inTree(output);
    if (output.kind !== 'matrix') return output;
    const labels = output.labels.map((label) => this.inText(label));
    return { ...output, labels, sequences: this.findAll(output.labels) };
  }

  /** Gives nothing unless every name is a placeholder. */
  private findAll(names: readonly string[]): Sequence[] | undefined {
    const found = names.flatMap((name) => this.records.get(name) ?? []);
    return found.length === names.length ? found : undefined;
  }

  private inRecords(output: Sequences | Alignment, given: Data): Data {
    const changed: string[] = [];
    const returned = new Set<Sequence>();
    const sequences = output.sequences.map((sequence): Sequence => {
      const { name, range } = parseSegmentName(sequence.id);
      const whole = this.records.get(name);
      const id = this.inText(sequence.id);
      if (!whole) return { ...sequence, id };
      returned.add(whole);
      const { residues } = sequence;
      const record = range ? sliceSequence(whole, range.first - 1, range.last) : whole;
      if (record.residues === residues) return record;
      changed.push(id);
      return { ...inheritIdentity(whole), id, description: whole.description, residues };
    });
    if (changed.length) {
      this.warn(
        `${this.program} changed the residues of ${list(changed)}, so their tracks and properties were removed.`,
      );
    }
    const lost = 'sequences' in given ? given.sequences?.filter((s) => !returned.has(s)) : [];
    if (lost?.length) this.warn(`${this.program} left out ${listIds(lost)}.`);
    return { ...output, sequences };
  }

  /** A report may leave out a query without hits, and shows only the parts that it aligned. */
  private matchQueries(output: Hits, given: Data): { queries: Sequence[]; places: number[] } {
    if (isKind(given, 'sequences', 'alignment')) {
      const places = output.queries.map(({ id }) => Number(/^ptn_(\d+)$/.exec(id)?.[1]) - 1);
      if (places.every((place) => given.sequences[place]))
        return { queries: given.sequences, places };
      throw new InputError(
        `${this.program} reports on queries that it was not given.`,
        'Ask the operator to check its descriptor.',
      );
    }
    const profiles = given.kind === 'profile' ? given.profiles : [];
    const queries = output.queries.map((query, index) => {
      const profile = profiles.at(index);
      return profile?.type === 'hmm' && profile.name === query.id
        ? consensusSequence(profile)
        : query;
    });
    return { queries, places: queries.map((_, index) => index) };
  }

  private inHits(output: Hits, given: Data): Hits {
    const { queries, places } = this.matchQueries(output, given);
    const subjects = output.subjects.map((subject) => this.records.get(subject.id) ?? subject);
    const hits = output.hits.map((hit) => ({ ...hit, query: places[hit.query] }));
    // Sorting is stable, so each query's hits stay in the program's order.
    return { ...output, queries, subjects, hits: hits.sort((a, b) => a.query - b.query) };
  }

  private inTree(output: Tree): Tree {
    const nodes = output.nodes.map((node) => ({ ...node, name: this.inText(node.name) }));
    const names = listLeaves(output.nodes).map(({ name }) => name);
    const sequences = this.findAll(names);
    if (!sequences) return { ...output, nodes };
    listLeaves(nodes).forEach((leaf, index) => (leaf.sequence = index));
    const rows = names.flatMap((name) => this.rows.get(name) ?? []);
    return { ...output, nodes, sequences, rows: rows.length === names.length ? rows : undefined };
  }
}
