import type { ReactNode } from 'react';
import {
  ALL_MODELS,
  modelCount,
  structureNames,
  type Choice,
} from '../../../core/figures/structure/choose';
import { listChains, type Structure } from '../../../core/model/structure';
import { Checkbox } from '../../controls/Checkbox';
import { Select } from '../../controls/Select';

interface ChoiceProps {
  structures: readonly Structure[];
  choice: Choice;
  onChange: (choice: Choice) => void;
}

const numbered = (titles: readonly string[]): { value: string; title: string }[] =>
  titles.map((title, i) => ({ value: String(i + 1), title }));

/** Which structure, which model, and whether water: each only where there is a choice. */
export function ChoiceControls({ structures, choice, onChange }: ChoiceProps): ReactNode {
  const { structure = 0, model = 1, water = false } = choice;
  const shown = structure ? [structures[structure - 1]] : structures;
  const models = modelCount(shown);
  const wet = shown
    .flatMap(listChains)
    .some(({ models }) => models[0].residues.at(-1)?.type === 'water');
  return (
    <>
      {structures.length > 1 && (
        <Select
          label="Show"
          value={String(structure)}
          options={[
            { value: '0', title: `all ${structures.length}` },
            ...numbered(structureNames(structures)),
          ]}
          onChange={(value) => onChange({ structure: Number(value), model: 1 })}
        />
      )}
      {models > 1 && (
        <Select
          label="Model"
          value={String(model)}
          options={[
            { value: String(ALL_MODELS), title: `all ${models}` },
            ...Array.from({ length: models }, (_, i) => String(i + 1)),
          ]}
          onChange={(value) => onChange({ model: Number(value) })}
        />
      )}
      {wet && (
        <Checkbox checked={water} onChange={(checked) => onChange({ water: checked })}>
          Water
        </Checkbox>
      )}
    </>
  );
}
