import { C_TERMINAL, joinTermini, LOCATIONS, N_TERMINAL } from '../../methods/predict/location';
import { predictAll } from '../../methods/predict/predict';
import { argmax, rounded } from '../../methods/predict/probability';
import type { RunContext } from '../../model/context';
import type { ToolResult } from '../../model/output';
import { count } from '../../model/words';
import { annotate, proteinCodes, warnOfSegments, type Proteins } from '../prediction';

/** `Cell membrane` becomes `cellMembrane`: names of properties hold no spaces. */
const PROPERTY_NAMES = LOCATIONS.map((location) =>
  location.toLowerCase().replace(/\W(\w)/g, (_, letter: string) => letter.toUpperCase()),
);

export async function runLocate(
  input: Proteins,
  _options: object,
  context: RunContext,
): Promise<ToolResult> {
  warnOfSegments(input, context.warn);
  const codes = proteinCodes(input, context.warn);
  const chances = await predictAll(context, 'locate', codes.map(joinTermini));
  const value = annotate(input, 'locate', (index) => {
    const best = argmax(chances[index]);
    const each = Object.fromEntries(
      PROPERTY_NAMES.map((name, k) => [name, rounded(chances[index][k])]),
    );
    return {
      properties: { location: LOCATIONS[best], confidence: rounded(chances[index][best]), ...each },
    };
  });
  const long = codes.filter(({ length }) => length > N_TERMINAL + C_TERMINAL).length;
  const notes = ['The model takes every sequence for a whole eukaryotic protein.'];
  if (long)
    notes.push(
      `Of ${count(long, 'long protein')}, it read the first ${N_TERMINAL} and the last ${C_TERMINAL} residues.`,
    );
  return {
    value,
    naturalFormat: 'summary',
    notes,
    method: 'Patina’s locate (convolutional network with attention)',
  };
}
