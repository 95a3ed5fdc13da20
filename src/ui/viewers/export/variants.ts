import type { FigureRequest } from '../../../browser/views/picture';
import type { Variant } from './ExportMenu';

/** In millimetres: what most journals take for two columns and for one. */
export const PAGE_WIDTHS = [180, 85];

interface Paged extends FigureRequest {
  settings: { width?: number; columns?: number };
}

/** A figure as its tool was asked to lay it out, then at the usual page widths. */
export function pageVariants(request: Paged): Variant<FigureRequest>[] {
  const { width = PAGE_WIDTHS[0], columns } = request.settings;
  const variant = (detail: string, layout: Paged['settings']): Variant<FigureRequest> => ({
    detail,
    source: () => ({ ...request, settings: { ...request.settings, width, ...layout } }),
  });
  return [
    ...(columns ? [variant(`${columns} columns`, {})] : []),
    ...[...new Set([width, ...PAGE_WIDTHS])].map((each) =>
      variant(`${each} mm wide`, { width: each, columns: undefined }),
    ),
  ];
}

/** The same, and in one long block. */
export function wrappedVariants(request: Paged): Variant[] {
  const settings = { width: PAGE_WIDTHS[0], ...request.settings, columns: 0 };
  return [
    ...pageVariants(request),
    { detail: 'not wrapped', source: () => ({ ...request, settings }) },
  ];
}
