/** What a program's own tools and viewers share. They are known to one thread, and run on it. */
import * as v from 'valibot';
import { nameFault } from '../../core/macro/assist';
import { InputError } from '../../core/model/errors';
import { setTopic } from '../../core/tools/registry';
import { KIND } from '../../core/tools/server/catalog';
import type { Run, Tool } from '../../core/tools/tool';

export const KINDS = v.pipe(v.array(KIND), v.nonEmpty());

/** For programs in plain JavaScript, which no compiler has checked. */
export function checkShape(schema: v.GenericSchema, given: unknown, source: string): void {
  const [issue] = v.safeParse(schema, given, { abortEarly: true }).issues ?? [];
  if (!issue) return;
  const message = `${v.getDotPath(issue) ?? 'The result'} is not valid: ${issue.message}.`;
  throw new InputError(message, 'docs/api.md has an example.', { source });
}

/** An error in a program's own code is reported as such, and not as a bug in Patina. */
export async function runOwn<T>(source: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const where =
      error instanceof Error ? error.stack?.split('\n').find((line) => /^\s+at /.test(line)) : '';
    const hint = `The error is in the code of ${source}${where ? `, ${where.trim()}` : ''}.`;
    throw new InputError(`${String(error).replace(/\.$/, '')}.`, hint, { source });
  }
}

const own: Tool[] = [];

export function addOwnTool(
  declared: Pick<Tool, 'name' | 'summary' | 'description' | 'takes' | 'gives' | 'options'>,
  run: Run,
): void {
  const { name } = declared;
  const tool = { ...declared, example: name, acceptsDna: true, load: () => Promise.resolve(run) };
  const fault = nameFault(name) ?? (name !== name.toLowerCase() && 'A name must be in lower case.');
  if (fault) throw new InputError(fault, 'Choose another name.', { source: name });
  setTopic({ title: 'Your own', tools: [...own, tool] });
  own.push(tool);
}
