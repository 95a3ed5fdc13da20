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

/** Which structure, which model, and whether water: each only where there is a choice. */
export function ChoiceControls({ structures, choice, onChange }: ChoiceProps): ReactNode {
  const { structure = 0, model = 1, water = false } = choice;
  const shown = structure ? [structures[structure - 1]] : structures;
  const models = modelCount(shown);
  const names = structureNames(structures).map((title, i) => ({ value: i + 1, title }));
  const numbers = Array.from({ length: models }, (_, i) => i + 1);
  const wet = shown
    .flatMap(listChains)
    .some(({ models }) => models[0].residues.at(-1)?.type === 'water');
  return (
    <>
      {structures.length > 1 && (
        <Select
          label="Show"
          value={structure}
          options={[{ value: 0, title: `all ${structures.length}` }, ...names]}
          onChange={(structure) => onChange({ structure, model: 1 })}
        />
      )}
      {models > 1 && (
        <Select
          label="Model"
          value={model}
          options={[{ value: ALL_MODELS, title: `all ${models}` }, ...numbers]}
          onChange={(model) => onChange({ model })}
        />
      )}
      {wet && <Checkbox label="Water" checked={water} onChange={(water) => onChange({ water })} />}
    </>
  );
}
