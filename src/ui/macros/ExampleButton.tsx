import type { ReactNode } from 'react';
import flavodoxin from '../../../public/examples/flavodoxin.fa?raw';
import flavodoxins from '../../../public/examples/flavodoxins.fa?raw';
import haemagglutinin from '../../../public/examples/haemagglutinin.fa?raw';
import rossmann from '../../../public/examples/rossmann.fa?raw';
import { Button } from '../controls/Button';
import { EXAMPLE } from '../state/example';
import { loadExample } from '../state/workbench';

/** An input for each of these standard macros. They need no network. */
const EXAMPLE_INPUTS: ReadonlyMap<string, string> = new Map([
  ['phylogeny', flavodoxins],
  ['pdbhomologues', rossmann],
  ['homologues', flavodoxin],
  ['representatives', EXAMPLE.text],
  ['supportedtree', flavodoxins],
  ['conservation', flavodoxins],
  ['lowcomplexity', haemagglutinin],
  ['predictions', flavodoxin],
  ['homologuestructures', flavodoxin],
  ['alignedpredictions', flavodoxins],
  ['familystructure', rossmann],
  ['nonglobular', haemagglutinin],
  ['superposition', '1cihA\n1lfmA\n'],
  ['structurecheck', '1cihA\n1lfmA\n'],
  ['threading', '1cihA\nCYC_PANTR\n'],
]);

/** Fills both editors, for a standard macro that has an example. */
export function ExampleButton({ name, macro }: { name: string; macro: string }): ReactNode {
  const text = EXAMPLE_INPUTS.get(name);
  if (!text) return null;
  return (
    <Button aria-label={`Example of ${name}`} onClick={() => loadExample(macro, text)}>
      Example
    </Button>
  );
}
