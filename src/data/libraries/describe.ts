import { count } from '../../core/model/words';
import type { Manifest } from './catalog';

export function describeContent({ content, records, residues }: Manifest): string {
  if (content === 'profiles') return count(records, 'profile');
  if (content === 'prosite') return count(records, 'PROSITE entry', 'PROSITE entries');
  return `${count(records, 'sequence')}, ${count(residues, 'residue')}`;
}
