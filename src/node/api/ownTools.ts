import * as v from 'valibot';
import type { Progress, Warn } from '../../core/model/context';
import { KIND_NOUNS, type DataOf, type Kind } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { isSafePath } from '../../core/model/files';
import { exposeValue } from '../../core/model/firstRelease';
import type { ToolResult } from '../../core/model/output';
import type { OptionValues } from '../../core/model/options';
import type { OptionSpecs } from '../../core/tools/option';
import { KIND } from '../../core/tools/server/catalog';
import { addOwnTool, checkShape, KINDS, runOwn } from './own';
import { acceptValue } from './values';

export type OwnResult = Pick<ToolResult, 'value' | 'method' | 'notes' | 'sides'>;

export interface OwnTool<K extends Kind = Kind, S extends OptionSpecs = OptionSpecs> {
  /** In lower case. Patina's own names will never have an underscore. */
  name: string;
  summary: string;
  description?: string;
  /** Other kinds are converted, where there is a way. */
  takes: readonly K[];
  gives: Kind | 'same';
  options?: S;
  /** It must not change its input, which other steps may share. */
  run(
    input: DataOf<K>,
    options: OptionValues<S>,
    context: { warn: Warn; progress: Progress },
  ): OwnResult | Promise<OwnResult>;
}

const WORDS = { label: v.string(), help: v.string() };
const TEXT = v.optional(v.string());
const NUMBER = v.optional(v.number());
const OPTION = v.variant('type', [
  v.object({ type: v.literal('flag'), ...WORDS }),
  v.object({
    type: v.picklist(['integer', 'number']),
    ...WORDS,
    default: NUMBER,
    min: NUMBER,
    max: NUMBER,
  }),
  v.object({ type: v.literal('choice'), ...WORDS, choices: v.array(v.string()), default: TEXT }),
  v.object({ type: v.literal('text'), ...WORDS, default: TEXT }),
]);

const TOOL = v.object({
  name: v.string(),
  summary: v.string(),
  description: TEXT,
  takes: KINDS,
  gives: v.picklist([...KIND.options, 'same']),
  options: v.optional(v.record(v.pipe(v.string(), v.regex(/^[A-Za-z]\w*$/)), OPTION)),
  run: v.function(),
});

const RESULT = v.object({
  method: v.string(),
  notes: v.optional(v.array(v.string())),
  sides: v.optional(
    v.array(v.object({ name: v.pipe(v.string(), v.check(isSafePath), v.excludes('/')) })),
  ),
});

function checkResult(source: string, promised: Kind, result: OwnResult): ToolResult {
  checkShape(RESULT, result, source);
  const { method, notes } = result;
  const value = acceptValue(result.value, source);
  const sides = result.sides?.map((side) => ({ ...side, value: acceptValue(side.value, source) }));
  if (value.kind === promised) return { value, method, notes, sides };
  const message = `It is declared to give ${KIND_NOUNS[promised]}, but gave ${KIND_NOUNS[value.kind]}.`;
  throw new InputError(message, 'Correct the field “gives” of the tool.', { source });
}

/** Adds a tool, which macros of this process can then call like any other. */
export function registerTool<const K extends Kind, const S extends OptionSpecs>(
  tool: OwnTool<K, S>,
): void {
  checkShape(TOOL, tool, 'registerTool');
  const { name, summary, description = summary, takes, gives, options = {} as S } = tool;
  const declared = { name, summary, description, takes, gives, options };
  addOwnTool(declared, async (input, values, { warn, progress }) => {
    const result = await runOwn(name, () =>
      tool.run(exposeValue(input) as DataOf<K>, values as OptionValues<S>, { warn, progress }),
    );
    return checkResult(name, gives === 'same' ? input.kind : gives, result);
  });
}
