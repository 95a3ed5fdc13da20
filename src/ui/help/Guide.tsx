import type { ReactNode } from 'react';
import { FORMATS } from '../../core/formats/registry';
import { VERSION } from '../../core/model/version';
import { list } from '../../core/model/words';
import { Facts } from '../controls/Facts';
import { MacroText } from '../editor/MacroText';

const GRAMMAR = [
  ['align | bionj', 'A bar sends one tool’s output to the next, and converts it if necessary.'],
  [
    'seg, protparam | summary',
    'A comma runs tools at once on the same input, and merges their outputs.',
  ],
  ['leaf -p 40', 'Options follow their tool. Quote a value that has spaces, commas or bars.'],
  [
    'align # by default',
    'A hash starts a comment. Names ignore case, and a saved macro is called by its name.',
  ],
];

const KEYS = [
  ['Ctrl+Enter', 'Runs the macro (⌘ Enter on a Mac).'],
  ['Ctrl+Space', 'In the macro editor, lists the tools that fit, their options and values.'],
];

export function Guide(): ReactNode {
  const readable = FORMATS.filter(({ reader }) => reader)
    .map(({ title }) => title)
    .sort((a, b) => a.localeCompare(b));
  return (
    <>
      <h1>Using Patina</h1>
      <p className="lead">
        Give Patina an input and a macro, and press Run. It computes in this tab, and after one
        visit it needs no network.
      </p>
      <h2>Input</h2>
      <p>
        Paste text, open files or a folder, or drop them on the page. The format is found from the
        content: {list(readable, 'or', Infinity)}. Large and compressed files become attachments.
      </p>
      <p>
        A line that says <code>#!PAT</code> separates parts in different formats. A line may also
        name an entry (<code>EGF_HUMAN</code>), a segment of one (<code>1reiA/35-65</code>), or an
        earlier input or output (<code>I2</code>, <code>O7</code>).
      </p>
      <h2>Macros</h2>
      <p>
        Type a macro, or build it from the menus and forms under the editor: a change in one also
        changes the other. It is checked as a whole before anything runs. If you do not know where
        to start, <strong>Tools</strong> proposes macros from what you have to what you want.{' '}
        <strong>CWL</strong> saves the macro as a workflow for a cluster.
      </p>
      <Facts rows={GRAMMAR.map(([text, meaning]) => [<MacroText text={text} />, meaning])} />
      <h2>Results and the history</h2>
      <p>
        Each call is a row of the history. Open it for its result, side results, provenance and
        input. <strong>Send to</strong> passes it on to a tool that fits.{' '}
        <strong>Change options</strong> repeats the step and all the steps that used it, as new
        rows. Tick rows to delete them, or to save them as one page with{' '}
        <strong>Result synthesis</strong>.
      </p>
      <p>
        The history and your saved macros are kept in this browser only, and are lost if you clear
        the site’s data. <strong>Export</strong> saves them as one file, which{' '}
        <strong>Import</strong> reads anywhere.
      </p>
      <h2>Keys</h2>
      <Facts rows={KEYS.map(([keys, meaning]) => [<kbd>{keys}</kbd>, meaning])} />
      <h2>Citing</h2>
      <p>
        A result’s <strong>Methods</strong> tab has a paragraph for a paper, with every step’s
        method, options and references, and the command line that repeats it. A borrowed name such
        as <code>clustalw</code> selects one of Patina’s own methods: cite that method, not the
        program whose name you typed.
      </p>
      <p className="muted">
        This is Patina {VERSION}, under the MIT licence. Its macro language is that of PAT: Gracy J,
        Chiche L (2005), Nucleic Acids Research 33, W65–W71.
      </p>
    </>
  );
}
