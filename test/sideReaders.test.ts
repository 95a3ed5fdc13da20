// The readers that are no format of the registry.
import { readFileSync } from 'node:fs';
import { strFromU8 } from 'fflate';
import { it } from 'vitest';
import { readSummary } from '../src/core/formats/datasets/sabdab';
import { readDescriptor } from '../src/node/programs/descriptor';
import { readArchive } from '../src/history/archiveReader';
import { expectMutantsHandled } from './mutants';

it('a damaged SAbDab summary', () =>
  expectMutantsHandled(
    'pdb\tHchain\tLchain\tantigen_chain\tantigen_type\tresolution\tmethod\n1abc\tH\tL\tA | B\tprotein | peptide\t2.1\tX-RAY DIFFRACTION\n',
    (bytes) => readSummary(strFromU8(bytes)),
  ));

it('a damaged descriptor', () =>
  expectMutantsHandled(readFileSync('programs/mafft.yaml'), (bytes) =>
    readDescriptor(strFromU8(bytes), 'mafft.yaml'),
  ));

it.each([1, 2])('a damaged export of the history, in version %i', (version) =>
  expectMutantsHandled(
    readFileSync(`test/stored/fixtures/history-export-${version}.jsonl`),
    (bytes) => readArchive(new File([bytes], 'history.jsonl')),
  ),
);
