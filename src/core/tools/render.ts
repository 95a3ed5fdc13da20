import { drawFigure } from '../figures/registry';
import { formatNamed, writeAs, writeNatural } from '../formats/write';
import type { Warn } from '../model/context';
import { plainText } from '../model/data';
import { mergeAnnotations } from '../model/merge';
import type { Output, Written } from '../model/output';

/** An output as a file: what its writer printed, its figure, or its kind's natural text. */
export async function renderOutput(
  { value, presentation, naturalFormat }: Pick<Output, 'value' | 'presentation' | 'naturalFormat'>,
  warn: Warn,
): Promise<Written> {
  if (!presentation)
    return naturalFormat ? writeAs(naturalFormat, value, warn) : writeNatural(value, warn);
  if (presentation.type === 'figure') {
    return drawFigure(presentation.figure, value, presentation.settings);
  }
  if (!presentation.format) return writeNatural(plainText(presentation.text), warn);
  const { extension, mediaType } = formatNamed(presentation.format);
  return { text: presentation.text, extension, mediaType };
}

/** The outputs of a last stage: as one where they only annotate the same records, else in turn. */
export function renderStage(outputs: readonly Output[], warn: Warn): Promise<Written[]> {
  const mergeable = outputs.length > 1 && outputs.every((output) => !output.presentation);
  const value = mergeable ? mergeAnnotations(outputs.map((output) => output.value)) : undefined;
  const formats = outputs.map((output) => output.naturalFormat);
  // SELEX holds both tracks and properties.
  const naturalFormat = formats.includes('selex') ? 'selex' : formats.find(Boolean);
  return Promise.all(
    (value ? [{ value, naturalFormat }] : outputs).map((each) => renderOutput(each, warn)),
  );
}
