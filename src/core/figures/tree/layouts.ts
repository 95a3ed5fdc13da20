import { circular, circularLines } from './circular';
import type { Layout, Lines } from './layout';
import { rectangular, rectangularLines } from './rectangular';
import type { Shape } from './shape';
import { unrooted, unrootedLines } from './unrooted';

export const LAYOUTS = { rectangular, circular, unrooted };

const LINES = { rectangular: rectangularLines, circular: circularLines, unrooted: unrootedLines };

export function traceBranches({ shape, layout }: { shape: Shape; layout: Layout }): Lines {
  return LINES[layout.name](shape, layout);
}
