/** What `--out` writes: a folder for each step, and the methods text. */
import { writeNatural } from '../core/formats/write';
import type { Plan } from '../core/macro/check';
import { describeGiven, describeMethods, printMethods } from '../history/methodsText';
import type { Warn } from '../core/model/context';
import type { Data } from '../core/model/data';
import type { Files } from '../core/model/files';
import { toJson } from '../core/model/json';
import type { Output } from '../core/model/output';
import { renderOutput } from '../core/tools/render';

/** Paths start at the folder, and use `/`. */
export interface OutFolder {
  writeText(path: string, text: string): Promise<void>;
  /** Replaces the whole subfolder, so that no file of an earlier run stays in it. */
  writeFiles(path: string, files: Files): Promise<void>;
}

export const stepFolderName = (index: number, tool: string): string =>
  `${index + 1}-${tool.replace(':', '-')}`;

export function describeProvenance({ provenance, notes, warnings }: Output): object {
  return { ...provenance, notes, warnings };
}

/** Writes `2-align/`: the result, the side results under their names, and the provenance. */
export async function writeStep(
  out: OutFolder,
  index: number,
  output: Output,
  warn: Warn,
): Promise<void> {
  const folder = stepFolderName(index, output.provenance.tool);
  const result = await renderOutput(output, warn);
  await out.writeText(`${folder}/result.${result.extension}`, result.text);
  for (const { name, value } of output.sides) {
    if (value.kind === 'files') await out.writeFiles(`${folder}/${name}`, value);
    else await out.writeText(`${folder}/${name}`, writeNatural(value, warn).text);
  }
  await out.writeText(`${folder}/provenance.json`, `${toJson(describeProvenance(output), 2)}\n`);
}

/** The methods text of the steps that finished. */
export function describeRun(
  plan: Plan,
  parts: readonly Data[],
  outputs: readonly (Output | undefined)[],
): string {
  const steps = outputs.flatMap((output, index) => {
    const { inputs } = plan.steps[index];
    const targets = inputs.length ? inputs.map(String) : ['input'];
    const links = targets.map((target) => ({ type: 'input' as const, target }));
    return output ? { ...output, label: String(index), links } : [];
  });
  const given = [{ label: 'input', links: [], summary: describeGiven(parts) }];
  return printMethods(describeMethods({ given, steps }));
}
