import type { FigureRequest } from '../../../browser/views/picture';
import type { OptionRecord } from '../../../core/model/options';
import type { Variant } from './ExportMenu';

/** In millimetres: what most journals use for two columns and for one. */
export const PAGE_WIDTHS = [180, 85];

/** A figure with some of its settings changed. */
export function makeVariant(
  request: FigureRequest,
  detail: string,
  changed?: OptionRecord,
): Variant<FigureRequest> {
  return { detail, source: () => ({ ...request, settings: { ...request.settings, ...changed } }) };
}

/** A figure as its tool was asked to lay it out, then at the usual page widths. */
export function pageVariants(request: FigureRequest): Variant<FigureRequest>[] {
  const { width, columns } = request.settings;
  return [
    ...(columns ? [makeVariant(request, `${columns} columns`)] : []),
    ...[...new Set([width, ...PAGE_WIDTHS])].map((each) =>
      makeVariant(request, `${each} mm wide`, { width: each, columns: undefined }),
    ),
  ];
}

/** The same, and in one long block. */
export function wrappedVariants(request: FigureRequest): Variant[] {
  return [...pageVariants(request), makeVariant(request, 'not wrapped', { columns: 0 })];
}
