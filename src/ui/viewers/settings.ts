import type { Presentation } from '../../core/model/output';

/** The settings that a display tool gave this figure; none if the value is shown otherwise. */
export function settingsFor<Settings>(
  figure: string,
  presentation?: Presentation,
): Partial<Settings> {
  const asked = presentation?.type === 'figure' && presentation.figure === figure;
  return (asked ? presentation.settings : {}) as Partial<Settings>;
}
