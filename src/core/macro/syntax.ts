/**
 * macro = stage ("|" stage)*    stage = call ("," call)*    call = tool ("-"option [value])*
 */
import { count } from '../model/words';

/** Offsets in the macro's text: `from` included, `to` excluded. */
export interface Span {
  from: number;
  to: number;
}

export interface Fault extends Span {
  message: string;
  /** Text that would correct the fault if it replaced the span. */
  suggestion?: string;
}

export function addFault(faults: Fault[], span: Span, message: string, suggestion?: string): void {
  faults.push({ from: span.from, to: span.to, message, suggestion });
}

export interface Token extends Span {
  type: 'word' | 'option' | 'quoted' | ',' | '|';
  /** Without its dash or its quotes. */
  text: string;
}

export interface OptionSyntax {
  name: Token;
  value?: Token;
}

export interface CallSyntax extends Span {
  tool: Token;
  options: OptionSyntax[];
}

export interface MacroSyntax {
  stages: CallSyntax[][];
  faults: Fault[];
}

/** In characters. */
export const LONGEST_MACRO = 20_000;

// A dash starts an option only before a letter, so that -10 and -.5 are values.
const TOKEN =
  /#.*|([,|])|"((?:[^"\n]|"")*)("?)|'((?:[^'\n]|'')*)('?)|--?([A-Za-z][^\s,|#]*)|([^\s,|#]+)/g;

function tokenize(text: string, faults: Fault[]): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const [whole, separator, double, doubleEnd, single, singleEnd, option, word] = match;
    const span = { from: match.index, to: match.index + whole.length };
    const quoted = double ?? single;
    if (separator) tokens.push({ ...span, type: separator as ',' | '|', text: separator });
    else if (option) tokens.push({ ...span, type: 'option', text: option });
    else if (word) tokens.push({ ...span, type: 'word', text: word });
    else if (quoted !== undefined) {
      const quote = whole[0];
      tokens.push({ ...span, type: 'quoted', text: quoted.replaceAll(quote + quote, quote) });
      if (!(doubleEnd || singleEnd)) addFault(faults, span, `This value has no closing ${quote}.`);
    }
  }
  return tokens;
}

/** Never throws, and reads on after a fault, so that an editor can work with half-typed text. */
export function parseMacro(text: string): MacroSyntax {
  const faults: Fault[] = [];
  const fault = (span: Span, message: string): void => addFault(faults, span, message);
  if (text.length > LONGEST_MACRO) {
    const limit = `A macro may have at most ${count(LONGEST_MACRO, 'character')}.`;
    fault({ from: LONGEST_MACRO, to: text.length }, `${limit} Put sequences in the input instead.`);
    return { stages: [], faults };
  }
  const tokens = tokenize(text, faults);
  const stages: CallSyntax[][] = [[]];
  let call: CallSyntax | undefined;

  for (const token of tokens) {
    if (token.type === ',' || token.type === '|') {
      if (!call) fault(token, `A tool is missing before this “${token.text}”.`);
      if (token.type === '|') stages.push([]);
      call = undefined;
    } else if (call) {
      const option = call.options.at(-1);
      call.to = token.to;
      if (token.type === 'option') call.options.push({ name: token });
      else if (option && !option.value) option.value = token;
      else {
        const advice =
          'Put | or , between tools, a dash before an option, and quotes around a value with spaces.';
        fault(token, `“${token.text}” is not the value of an option. ${advice}`);
      }
    } else if (token.type === 'option') {
      fault(token, `The option -${token.text} needs a tool before it.`);
    } else {
      call = { from: token.from, to: token.to, tool: token, options: [] };
      stages[stages.length - 1].push(call);
    }
  }

  const last = tokens.at(-1);
  if (!last)
    fault({ from: 0, to: text.length }, 'The macro is empty. Enter a tool, such as align.');
  else if (last.type === ',' || last.type === '|') {
    fault(last, `A tool is missing after this “${last.text}”.`);
  }
  return { stages: stages.filter((stage) => stage.length), faults };
}
