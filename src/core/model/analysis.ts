/** A parameter of an analysis, in the terms of EBI's Job Dispatcher. */
export interface Parameter {
  name: string;
  description: string;
  /** `STRING`, `INTEGER`, `DOUBLE`, `BOOLEAN` or `SEQUENCE`. */
  type: string;
  default?: string;
  /** Absent where any value of the type will do. */
  values?: string[];
}

/** Something that a job can run: a tool, a wrapped program, a macro, or a service of EBI's. */
export interface Analysis {
  name: string;
  category: string;
  summary: string;
  description: string;
  /** The program that does the work, with its version. */
  supplier: string;
  parameters: Parameter[];
  /** Those that are known before a job has run. */
  results: { name: string; description: string }[];
}
