import { secondsLeft } from '../../runtime/progress';
import type { Fault } from '../../core/macro/syntax';
import type { Progress } from '../../core/model/context';
import { describeFailure, type Failure } from '../../core/model/errors';

export const EXIT = { done: 0, failed: 1, badCommand: 2 } as const;

const CLEAR_LINE = '\r\x1b[K';

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}

/** Prints a line on standard error, over any progress line. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${message}\n`);
}

export function printWarning(message: string): void {
  tell(`warning: ${message}`);
}

export function printFailure(failure: Failure): void {
  tell(`error: ${describeFailure(failure)}`);
  if (failure.stack) tell(failure.stack);
}

/** Prints a fault with its line of the macro, underlined. */
export function printFault(macro: string, { from, to, message }: Fault): void {
  const start = macro.slice(0, from).lastIndexOf('\n') + 1;
  const [line] = macro.slice(start).split('\n');
  const width = Math.max(1, Math.min(to, start + line.length) - from);
  tell(`error: ${message}\n  ${line}\n  ${' '.repeat(from - start)}${'^'.repeat(width)}`);
}

export function progressLine(tool: string): Progress {
  const started = performance.now();
  return (fraction, activity) => {
    if (!process.stderr.isTTY) return;
    const left = secondsLeft(fraction, (performance.now() - started) / 1000);
    const percent = `${Math.floor(100 * fraction)}%`;
    const words = [activity, percent, left && `about ${Math.ceil(left)} s left`];
    process.stderr.write(`${CLEAR_LINE}${tool}: ${words.filter(Boolean).join(', ')}`);
  };
}
