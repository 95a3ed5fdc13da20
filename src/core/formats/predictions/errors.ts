import { InputError } from '../../model/errors';
import { quote, type Line } from '../text';

export function badLine(program: string, { text, number }: Line, hint: string): InputError {
  const message = `${quote(text)} is not a valid line of ${program} output.`;
  return new InputError(message, hint, { line: number });
}

export function noResidues(program: string): InputError {
  const hint = 'Give the whole file, with its table of residues.';
  return new InputError(`This ${program} output lists no residues.`, hint, { line: 1 });
}
