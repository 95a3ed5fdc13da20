import * as monaco from 'monaco-editor/editor';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/snippet/register';
import 'monaco-editor/features/suggest/register';
import 'monaco-editor/features/wordOperations/register';
import { complete, explain, type Setting } from '../../core/macro/assist';
import type { Fault, Span } from '../../core/macro/syntax';
import type { Theme } from '../state/theme';
import { splitTokens } from './tokens';

const LANGUAGE = 'patina-macro';

/** There is one macro editor, so the providers share its setting. */
let setting: Setting = {};

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

function rangeIn(model: monaco.editor.ITextModel, { from, to }: Span): monaco.Range {
  return monaco.Range.fromPositions(model.getPositionAt(from), model.getPositionAt(to));
}

/** Monaco shows help as Markdown, and ours is plain text. */
function literal(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

const { Function, Module, Property, Value } = monaco.languages.CompletionItemKind;
const ICONS = { tool: Function, macro: Module, option: Property, value: Value };

monaco.languages.register({ id: LANGUAGE });
monaco.languages.setLanguageConfiguration(LANGUAGE, { wordPattern: /[^\s,|#]+/g });

monaco.languages.registerCompletionItemProvider(LANGUAGE, {
  triggerCharacters: [' ', '-'],
  provideCompletionItems(model, position) {
    const to = model.getOffsetAt(position);
    const { from, completions } = complete(model.getValue(), to, setting);
    const suggestions = completions.map(({ type, text, detail, help }, index) => ({
      label: { label: text, description: detail },
      kind: ICONS[type],
      insertText: text,
      documentation: help,
      sortText: String(index).padStart(4, '0'),
      range: rangeIn(model, { from, to }),
    }));
    return { suggestions };
  },
});

monaco.languages.registerHoverProvider(LANGUAGE, {
  provideHover(model, position) {
    const found = explain(model.getValue(), model.getOffsetAt(position), setting);
    if (!found) return undefined;
    const value = [`**${literal(found.title)}**`, ...found.paragraphs.map(literal)].join('\n\n');
    return { range: rangeIn(model, found), contents: [{ value }] };
  },
});

export interface MonacoState {
  text: string;
  faults: readonly Fault[];
  setting: Setting;
  theme: Theme;
}

export interface MonacoEditor {
  update(state: MonacoState): void;
  /** Takes the focus, with this text selected. */
  focus(selection: Span): void;
  dispose(): void;
}

/** Its colours come from `editor.css`, by the same classes as a macro has anywhere else. */
export function createEditor(
  host: HTMLElement,
  text: string,
  onChange: (text: string) => void,
): MonacoEditor {
  const style = getComputedStyle(host);
  const model = monaco.editor.createModel(text, LANGUAGE);
  const editor = monaco.editor.create(host, {
    model,
    ariaLabel: 'Macro',
    // A real textarea that holds the text works with more assistive software than an EditContext.
    editContext: false,
    accessibilitySupport: 'on',
    tabFocusMode: true,
    automaticLayout: true,
    fixedOverflowWidgets: true,
    fontFamily: style.fontFamily,
    fontSize: parseFloat(style.fontSize),
    lineHeight: parseFloat(style.lineHeight),
    wordWrap: 'on',
    wrappingIndent: 'none',
    lineNumbers: 'off',
    lineDecorationsWidth: 0,
    glyphMargin: false,
    folding: false,
    minimap: { enabled: false },
    guides: { indentation: false },
    overviewRulerLanes: 0,
    renderLineHighlight: 'none',
    scrollBeyondLastLine: false,
    scrollbar: { vertical: 'hidden', verticalScrollbarSize: 0, alwaysConsumeMouseWheel: false },
    wordBasedSuggestions: 'off',
    acceptSuggestionOnEnter: 'smart',
    hover: { above: false },
  });
  const colours = editor.createDecorationsCollection();
  const fit = (): void => void (host.style.height = `${editor.getContentHeight()}px`);
  editor.onDidContentSizeChange(fit);
  fit();

  let updating = false;
  model.onDidChangeContent(() => updating || onChange(model.getValue()));

  return {
    update(state) {
      setting = state.setting;
      monaco.editor.setTheme(state.theme === 'dark' ? 'vs-dark' : 'vs');
      if (state.text !== model.getValue()) {
        updating = true;
        // As an edit, so that Ctrl+Z takes back what a form did.
        model.pushStackElement();
        const edit = { range: model.getFullModelRange(), text: state.text };
        model.pushEditOperations(editor.getSelections(), [edit], () => null);
        updating = false;
      }
      colours.set(
        splitTokens(state.text).map(({ from, text: piece, role }) => ({
          range: rangeIn(model, { from, to: from + piece.length }),
          options: { inlineClassName: `macro-${role}` },
        })),
      );
      const markers = state.faults.map((fault) => ({
        ...rangeIn(model, fault),
        message: fault.message,
        severity: monaco.MarkerSeverity.Error,
      }));
      monaco.editor.setModelMarkers(model, LANGUAGE, markers);
    },
    focus(selection) {
      editor.focus();
      editor.setSelection(rangeIn(model, selection));
    },
    dispose() {
      editor.dispose();
      model.dispose();
    },
  };
}
