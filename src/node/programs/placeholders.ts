import type { Alignment } from '../../core/model/alignment';
import type { Warn } from '../../core/model/context';
import { isKind, type Data, type Kind, type Matrix, type Sequences } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import type { Hits } from '../../core/model/hits';
import type { Sequence } from '../../core/model/sequence';
import { listLeaves, type Tree } from '../../core/model/tree';
import { list } from '../../core/model/words';
import { consensusSequence } from '../../core/tools/motifs/domains';

/** The kinds of output in which the names can be put back. */
export const RESTORABLE: readonly Kind[] = ['sequences', 'alignment', 'hits', 'tree', 'matrix'];

/**
 * Programs cut, change and confuse names, and know nothing of tracks. So they get short, unique
 * names, and the whole records are put back in what they give.
 */
export class Placeholders {
  private readonly records = new Map<string, Sequence>();

  constructor(
    private readonly program: string,
    private readonly warn: Warn,
  ) {}

  hide(data: Data): Data {
    if (!isKind(data, 'sequences', 'alignment')) return data;
    const sequences = data.sequences.map((sequence): Sequence => {
      const id = `ptn_${this.records.size + 1}`;
      this.records.set(id, sequence);
      return { id, description: '', residues: sequence.residues };
    });
    return { ...data, sequences };
  }

  inText(text: string): string {
    return text.replace(/\bptn_\d+\b/g, (id) => this.records.get(id)?.id ?? id);
  }

  /** `given` is the main input, as it was before `hide`, which must have had it first. */
  restore(output: Data, given: Data): Data {
    if (isKind(output, 'sequences', 'alignment')) return this.inRecords(output, given);
    if (output.kind === 'hits') return this.inHits(output, given);
    if (output.kind === 'tree') return this.inTree(output, given);
    return output.kind === 'matrix' ? this.inMatrix(output) : output;
  }

  private inRecords(output: Sequences | Alignment, given: Data): Data {
    const changed: string[] = [];
    const sequences = output.sequences.map((sequence): Sequence => {
      const record = this.records.get(sequence.id);
      if (!record) return { ...sequence, id: this.inText(sequence.id) };
      if (record.residues === sequence.residues) return record;
      changed.push(record.id);
      return { id: record.id, description: record.description, residues: sequence.residues };
    });
    if (changed.length) {
      this.warn(
        `${this.program} changed the residues of ${list(changed)}, so their tracks and properties stay behind.`,
      );
    }
    const returned = new Set(output.sequences.map(({ id }) => this.records.get(id)));
    const lost = 'sequences' in given ? given.sequences?.filter((s) => !returned.has(s)) : [];
    if (lost?.length) this.warn(`${this.program} left out ${list(lost.map(({ id }) => id))}.`);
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

  private inTree(output: Tree, given: Data): Tree {
    const nodes = output.nodes.map((node) => ({ ...node, name: this.inText(node.name) }));
    if (!isKind(given, 'sequences', 'alignment')) return { ...output, nodes };
    const places = listLeaves(output.nodes).map(({ name }) => Number(name.replace('ptn_', '')) - 1);
    if (!places.every((place) => given.sequences[place])) return { ...output, nodes };
    listLeaves(nodes).forEach((leaf, index) => (leaf.sequence = index));
    const sequences = places.map((place) => given.sequences[place]);
    const rows = given.kind === 'alignment' ? places.map((place) => given.rows[place]) : undefined;
    return { ...output, nodes, sequences, rows };
  }

  private inMatrix(output: Matrix): Matrix {
    const known = output.labels.flatMap((label) => this.records.get(label) ?? []);
    const sequences = known.length === output.labels.length ? known : undefined;
    return { ...output, labels: output.labels.map((label) => this.inText(label)), sequences };
  }
}
