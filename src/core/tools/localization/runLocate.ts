import { C_TERMINAL, joinTermini, LOCATIONS, N_TERMINAL } from '../../methods/predict/location';
import { argmax, rounded } from '../../methods/predict/probability';
import { count } from '../../model/words';
import { annotate, predict, warnOfSegments, type Proteins } from '../prediction';
import type { Run } from '../tool';

/** `Cell membrane` becomes `cellMembrane`: names of properties hold no spaces. */
const PROPERTY_NAMES = LOCATIONS.map((location) =>
  location.toLowerCase().replace(/\W(\w)/g, (_, letter: string) => letter.toUpperCase()),
);

export const runLocate: Run<Proteins, object> = async (input, _options, context) => {
  warnOfSegments(input, context.warn);
  const probabilities = await predict(input, 'locate', context, joinTermini);
  const method = 'Patina’s locate (convolutional network with attention)';
  const { value } = annotate(input, 'locate', method, (index) => {
    const own = probabilities[index];
    const best = { location: LOCATIONS[argmax(own)], confidence: rounded(Math.max(...own)) };
    const each = Object.fromEntries(PROPERTY_NAMES.map((name, k) => [name, rounded(own[k])]));
    return { properties: { ...best, ...each } };
  });
  const long = input.sequences.filter(({ residues }) => residues.length > N_TERMINAL + C_TERMINAL);
  const notes = ['The model assumes that every sequence is a whole eukaryotic protein.'];
  const ends = `the first ${N_TERMINAL} and the last ${C_TERMINAL} residues`;
  if (long.length) notes.push(`It read only ${ends} of ${count(long.length, 'long protein')}.`);
  return { value, naturalFormat: 'summary', notes, method };
};
