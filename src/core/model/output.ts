import type { Data } from './data';
import type { OptionRecord } from './options';

/** A named file beside the main result. It is saved in its value's natural text form. */
export interface SideResult {
  name: string;
  value: Data;
}

/**
 * How a writer or a display tool wants its value shown. The value itself passes on unchanged, so
 * the next step never has to parse what a writer printed.
 */
export type Presentation =
  | {
      type: 'text';
      /** Absent for a report in no particular format. */
      format?: string;
      text: string;
      /** A report that a bare tool prints: the page opens the value's own viewer first. */
      fallback?: boolean;
    }
  | { type: 'figure'; figure: string; settings: OptionRecord };

/** What a tool returns. */
export interface ToolResult<D extends Data = Data> {
  value: D;
  /** The method that really ran, as a methods section would name it. */
  method: string;
  /** The papers behind what ran, where they differ from the declaration's. */
  citations?: readonly string[];
  /** Findings that belong with the result: `Kept 12 of 45 sequences.` */
  notes?: string[];
  sides?: SideResult[];
  presentation?: Presentation;
  /** The format to print in when no writer follows, where the kind's own would hide the findings. */
  naturalFormat?: string;
  /** The library that was used, with its release. */
  library?: string;
}

export interface Provenance {
  tool: string;
  method: string;
  /** Every option's value, defaults included. */
  options: OptionRecord;
  /** What was computed to turn the input into the kind that the tool takes. */
  conversions: string[];
  citations: string[];
  library?: string;
  version: string;
}

export interface Output extends Pick<ToolResult, 'value' | 'presentation' | 'naturalFormat'> {
  notes: string[];
  warnings: string[];
  sides: SideResult[];
  provenance: Provenance;
}

/** A file ready to be printed or saved. */
export interface Written {
  text: string;
  extension: string;
  mediaType: string;
}
