import { InputError } from '../../model/errors';
import { lineAt } from '../text';

export const WHOLE_REPORT = 'Give the whole report, exactly as the program wrote it.';

/** A part of a report. It knows its place, so that an error can give the line. */
export class Section {
  constructor(
    readonly text: string,
    private readonly report = text,
    private readonly offset = 0,
  ) {}

  /** The parts that start where a pattern matches, after what comes before the first of them. */
  split(start: RegExp): [head: Section, ...parts: Section[]] {
    const starts = [...this.text.matchAll(new RegExp(start, 'gm'))].map(({ index }) => index);
    const bounds = [0, ...starts, this.text.length];
    const part = (from: number, i: number): Section =>
      new Section(this.text.slice(from, bounds[i + 1]), this.report, this.offset + from);
    return bounds.slice(0, -1).map(part) as [Section, ...Section[]];
  }

  fault(message: string): InputError {
    return new InputError(message, WHOLE_REPORT, { line: lineAt(this.report, this.offset) });
  }

  /** The groups of a pattern that must be there. */
  need(pattern: RegExp, what: string): string[] {
    const match = pattern.exec(this.text);
    if (!match) throw this.fault(`This part of the report has no ${what}.`);
    return match.slice(1);
  }
}

export const CUT_SHORT = 'The report is incomplete, so hits may be missing.';
