import { presentAs } from '../../formats/write';
import type { Alignment } from '../../model/alignment';
import type { Warn } from '../../model/context';
import type { Sequences, Table } from '../../model/data';
import type { SideResult, ToolResult } from '../../model/output';
import { withProperties, withTracks, type Sequence, type Span } from '../../model/sequence';
import { count } from '../../model/words';

export type Records = Sequences | Alignment;

export interface Feature extends Span {
  /** Index in the input. */
  sequence: number;
  /** Its track is `<tool>.<name>`. */
  name: string;
}

function marked(sequence: Sequence, tool: string, features: readonly Feature[]): Sequence {
  const tracks = new Map<string, string[]>();
  for (const { name, from, to } of features) {
    const track = tracks.get(name) ?? Array<string>(sequence.residues.length).fill('-');
    tracks.set(name, track.fill('X', from, to));
  }
  const counted = withProperties(sequence, { [`${tool}.matches`]: features.length });
  const named = [...tracks].map(([name, track]) => [`${tool}.${name}`, track.join('')] as const);
  return named.length ? withTracks(counted, Object.fromEntries(named)) : counted;
}

/** The input with the features as tracks, shown as the table. */
export function annotate(
  input: Records,
  tool: string,
  features: readonly Feature[],
  side: SideResult & { value: Table },
  warn: Warn,
): Omit<ToolResult, 'method'> & { notes: string[] } {
  const own = input.sequences.map((): Feature[] => []);
  for (const feature of features) own[feature.sequence].push(feature);
  const found = own.filter(({ length }) => length).length;
  return {
    value: { ...input, sequences: input.sequences.map((each, i) => marked(each, tool, own[i])) },
    notes: [
      `Found ${count(features.length, 'match', 'matches')} in ${found} of ${count(own.length, 'sequence')}.`,
    ],
    sides: [side],
    presentation: presentAs('tsv', side.value, warn),
  };
}
