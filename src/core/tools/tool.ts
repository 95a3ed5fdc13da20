import type { RunContext } from '../model/context';
import type { Data, DataOf, Kind } from '../model/data';
import type { OptionRecord, OptionValues } from '../model/options';
import type { ToolResult } from '../model/output';
import type { AnyKernel } from '../model/pool';
import type { Size } from '../model/size';
import type { OptionSpecs } from './option';

export type Run<Input extends Data = Data, Options = OptionRecord> = (
  input: Input,
  options: Options,
  context: RunContext,
) => ToolResult | Promise<ToolResult>;

/** A program at EBI that `-remote` runs in a tool's place. It gives the same kind. */
export interface Counterpart {
  /** `remote` and any others, which are added to the tool's. */
  options: OptionSpecs;
  /** Those of the tool's own options that it obeys. */
  uses: readonly string[];
  load: () => Promise<Run>;
}

/** The most that a tool takes, so that it stays under a heap of 1 GB and ends within hours. */
export interface Limits {
  sequences?: number;
  /** Residues of one sequence. */
  longest?: number;
  residues?: number;
  /** Rows times columns. */
  cells?: number;
}

/**
 * All that Patina knows of a tool. Forms, checking, completion, help and the reference derive from
 * it. The page loads every declaration at once, so a declaration reaches its code only by `load`.
 */
interface Declaration<K extends Kind, S extends OptionSpecs, Options> {
  name: string;
  /** Borrowed names. They select this tool; the result names the method that ran. */
  aliases?: readonly string[];
  /** One line, for the tool table. */
  summary: string;
  /** A paragraph: what it computes, and its limits. */
  description: string;
  /** The kinds that it takes as they are, the preferred one first. Others are converted. */
  takes: readonly K[];
  /** `same`: the kind that it was given. A function where that depends on an option. */
  gives: Kind | 'same' | ((options: OptionRecord, input: Kind) => Kind);
  options: S;
  /** Finds a fault in how the options combine, before anything runs. */
  validate?(options: Options): string | undefined;
  limits?: Limits;
  /**
   * Roughly how long it takes on one thread of the machine in docs/benchmarks.md. Absent where that
   * is never long, or where the tool tells `RunContext.expect` itself, once it has its library.
   */
  seconds?(size: Size, options: Options): number;
  /**
   * How a cluster shares its work: by chunks of the records, or by blocks of their pairs. See
   * `model/scatter.ts`. Absent for a tool that costs no more than reading its input.
   */
  divides?: 'records' | 'pairs';
  /** Set where DNA or RNA makes sense as input. Any other tool refuses it, and offers `translate`. */
  acceptsDna?: boolean;
  citations?: readonly string[];
  /** A macro that uses it. The tests run it on the example globins, or else on `exampleInput`. */
  example: string;
  exampleInput?: string;
  /** Set where it matters which file or section a sequence came from: see `INPUT_PART`. */
  marksParts?: boolean;
  /** Whether these options name its input, as a query does. It then gets no files. */
  needsNoInput?(options: Options): boolean;
  /** Set for a tool for two sequences, DNA, an input in parts or an archive. `paths` proposes it last. */
  specialCase?: boolean;
  /** Tools with the same group are offered together, to run side by side. */
  group?: string;
  remote?: Counterpart;
  load(): Promise<Run<DataOf<K>, Options>>;
}

export type Tool = Declaration<Kind, OptionSpecs, OptionRecord>;

export function defineTool<const K extends Kind, const S extends OptionSpecs>(
  declaration: Declaration<K, S, OptionValues<S>>,
): Tool {
  const options = { ...declaration.options, ...declaration.remote?.options };
  // The macro checker and the conversions make sure at run time of what the types promise here.
  return { ...declaration, options } as unknown as Tool;
}

export interface Topic {
  title: string;
  tools: readonly Tool[];
  /** The kernels that these tools send to the pool, by their names. */
  kernels?: Record<string, () => Promise<AnyKernel>>;
}

export function kindGiven(tool: Tool, options: OptionRecord, input: Kind): Kind {
  if (typeof tool.gives === 'function') return tool.gives(options, input);
  return tool.gives === 'same' ? input : tool.gives;
}
