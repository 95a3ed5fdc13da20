import { InputError } from '../../model/errors';
import { defineWriter, type Format } from '../format';
import { readHmms } from './read';
import { writeHmm } from './write';

export const hmmer3: Format = {
  name: 'hmm',
  title: 'HMMER3 profile',
  extension: 'hmm',
  reader: {
    sniff: (head) => /^\s*HMMER(3\/|[12]\.\d)/.test(head),
    read: (text) => [{ kind: 'profile', profiles: readHmms(text) }],
  },
  writer: defineWriter(['profile'], ({ profiles }) =>
    profiles
      .map((profile) => {
        if (profile.type === 'hmm') return writeHmm(profile);
        throw new InputError(
          `${profile.name} is not a hidden Markov model, so it cannot be written in HMMER3 format.`,
          'Use the tool json to save it.',
        );
      })
      .join(''),
  ),
};
