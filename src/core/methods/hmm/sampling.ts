import { DD, DM, II, IM, MD, MI, MM } from '../../model/profile';
import type { Span } from '../../model/sequence';
import type { Random } from '../random';
import { B, C, DELETE, E, INSERT, J, MATCH, N, OUTER, rowWidth, type Lattice } from './lattice';
import { ENTRY, MOVES } from './searchProfile';

/** One domain of a sampled path. */
export interface SampledDomain extends Span {
  /** The node that emits each residue, from the last to the first. */
  nodes: number[];
}

/** Walks back from the end of a domain at row `to`, taking each step by its share of the sum. */
function sampleDomain(
  { profile, outer, cells }: Lattice,
  to: number,
  random: Random,
): SampledDomain {
  const { moves } = profile;
  const width = rowWidth(profile);
  let cell = 3;
  for (let left = random() * outer[to * OUTER + E]; cell < width - 3; cell += 3) {
    left -= cells[to * width + cell + MATCH] + cells[to * width + cell + DELETE];
    if (left < 0) break;
  }
  const either = (first: number, second: number): boolean => random() * (first + second) < first;
  let state = either(cells[to * width + cell + DELETE], cells[to * width + cell]) ? DELETE : MATCH;
  const nodes: number[] = [];
  for (let i = to, k = cell / 3; ;) {
    if (state !== DELETE) {
      nodes.push(k);
      i--;
    }
    if (state !== INSERT) k--;
    const here = i * width + 3 * k;
    const at = k * MOVES;
    if (state === MATCH) {
      const matched = cells[here] * moves[at + MM];
      const inserted = cells[here + INSERT] * moves[at + IM];
      const gapped = inserted + cells[here + DELETE] * moves[at + DM];
      const begun = outer[i * OUTER + B] * moves[at + MOVES + ENTRY];
      if (!either(matched + gapped, begun)) return { from: i, to, nodes };
      if (either(gapped, matched)) state = either(inserted, gapped - inserted) ? INSERT : DELETE;
    } else {
      const [open, extend] = state === INSERT ? [MI, II] : [MD, DD];
      const extended = cells[here + state] * moves[at + extend];
      if (!either(extended, cells[here] * moves[at + open])) state = MATCH;
    }
  }
}

/** The domains of one path, drawn by its probability from a Forward lattice with all its rows. */
export function samplePath(lattice: Lattice, random: Random): SampledDomain[] {
  const { outer, flanks, codes } = lattice;
  const domains: SampledDomain[] = [];
  for (let i = codes.length, flank = C; i > 0;) {
    const at = i * OUTER;
    const ended = outer[at + E] * (flank === C ? flanks.finish : flanks.again);
    if (random() * outer[at + flank] >= ended) {
      i--;
      continue;
    }
    const domain = sampleDomain(lattice, i, random);
    domains.push(domain);
    i = domain.from;
    const [first, between] = [outer[i * OUTER + N], outer[i * OUTER + J]];
    if (random() * (first + between) < first) break;
    flank = J;
  }
  return domains;
}
