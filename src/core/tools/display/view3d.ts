import type { STRUCTURE_OPTIONS } from '../../figures/settings';
import { describeFrames, modelCount, structuresIn } from '../../figures/structure/choose';
import { chooseColouring, listColourings } from '../../figures/structure/colouring';
import { composeScene } from '../../figures/structure/compose';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import type { OptionValues } from '../../model/options';
import type { ToolResult } from '../../model/output';
import { hasCoordinates, type Structures } from '../../model/structure';
import { count, list } from '../../model/words';
import { findClosestStructures, describeClosest } from '../coordinates/closest';

/** A row that was given by the name of a chain, such as `1ubiA`, gets that chain's coordinates. */
async function withNamedChains(
  alignment: Alignment,
  context: RunContext,
  notes: string[],
): Promise<Alignment> {
  const found = await findClosestStructures(alignment.sequences, context, { search: false });
  notes.push(...found.filter(({ source }) => source === 'name').map(describeClosest));
  const sequences = found.map(({ query, protein = query, source }) =>
    source === 'name' ? protein : query,
  );
  return { ...alignment, sequences };
}

export async function runView3d(
  input: Structures | Alignment,
  options: OptionValues<typeof STRUCTURE_OPTIONS>,
  context: RunContext,
): Promise<ToolResult> {
  const { warn } = context;
  const notes: string[] = [];
  const value = input.kind === 'alignment' ? await withNamedChains(input, context, notes) : input;
  const structures = structuresIn(value);
  const models = modelCount(structures);
  if (options.model > models) {
    throw new InputError(
      `There is no model ${options.model}. These structures have at most ${count(models, 'model')}.`,
      'Give -model a smaller number, or 0 for all.',
    );
  }
  const scene = composeScene(value, options);
  if (!scene.residues.length) {
    throw new InputError(
      'None of these residues has coordinates.',
      'Put closest before view3d to see their closest known structures, or add a structure to the input.',
    );
  }
  const flat =
    value.kind === 'alignment' ? value.sequences.filter((each) => !hasCoordinates(each)) : [];
  const names = flat.map(({ id }) => id);
  if (flat.length)
    warn(`These rows have no coordinates and are not shown: ${list(names, 'and', 6)}.`);
  const absent = scene.structures.filter(
    (_, i) => !scene.chains.some(({ structure }) => structure === i),
  );
  if (absent.length)
    warn(`These structures have no model ${options.model} and are not shown: ${list(absent)}.`);
  const frames = describeFrames(structures);
  if (frames) warn(frames);
  const color = chooseColouring(scene, options.color);
  if (options.color !== undefined && color.toLowerCase() !== options.color.toLowerCase()) {
    const choices = listColourings(scene).map(({ value }) => value);
    throw new InputError(
      `These structures cannot be coloured by “${options.color}”.`,
      `Colour by ${list(choices, 'or')}, or first run the tool that makes the track.`,
    );
  }
  if (models > 1 && options.model) {
    notes.push(`Model ${options.model} of ${models} is shown; -model 0 shows them all.`);
  }
  return {
    value,
    method: `3Dmol.js (${options.style}, coloured by ${color})`,
    notes,
    presentation: { type: 'figure', figure: 'structure', settings: { ...options, color } },
  };
}
