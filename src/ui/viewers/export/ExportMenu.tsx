import { ImageDown } from 'lucide-react';
import { useState, type ComponentProps, type ReactNode } from 'react';
import type { Drawing } from '../../../core/figures/surface';
import { Menu } from '../../controls/Menu';
import { inBackground } from '../../runner/background';
import { saveFile } from '../../saveFile';
import { tell, tellFailure } from '../../state/toasts';
import {
  makePicture,
  type FigureRequest,
  type PictureFormat,
} from '../../../browser/views/picture';
import { FULL_DPI, type Picture } from '../../../browser/views/png';
import { Toolbar } from '../parts';

/** One way to lay a picture out. Each is offered as SVG and as PNG. */
export interface Variant<Source = Drawing | FigureRequest> {
  detail?: string;
  /** A request is drawn off the UI thread; a drawing should be small. */
  source: () => Source;
}

interface PictureChoice {
  detail?: string;
  /** The one format that it is offered in. */
  only?: PictureFormat;
  make: (format: PictureFormat) => Promise<Picture>;
}

interface PictureMenuProps {
  /** The file's name, without its extension. */
  name: string;
  choices: PictureChoice[];
}

export function PictureMenu({ name, choices }: PictureMenuProps): ReactNode {
  const [busy, setBusy] = useState(false);
  async function save(choice: PictureChoice, format: PictureFormat): Promise<void> {
    setBusy(true);
    const { file, dpi = FULL_DPI } = await choice.make(format);
    saveFile(`${name}.${format}`, file);
    if (dpi < FULL_DPI)
      tell(`The figure is large, so the PNG has ${dpi} dpi. SVG has no such limit.`);
  }
  const items = (['svg', 'png'] as const).flatMap((format) =>
    choices
      .filter(({ only = format }) => only === format)
      .map((choice) => ({
        title: format.toUpperCase(),
        detail: choice.detail,
        onSelect: () =>
          void save(choice, format)
            .catch(tellFailure)
            .finally(() => setBusy(false)),
      })),
  );
  return (
    <Menu icon={ImageDown} items={items} aria-busy={busy}>
      {busy ? 'Drawing…' : 'Save figure'}
    </Menu>
  );
}

export function toChoice({ detail, source }: Variant): PictureChoice {
  return {
    detail,
    make(format) {
      const made = source();
      return 'figure' in made
        ? inBackground('makePicture', made, format)
        : makePicture(made, format);
    },
  };
}

interface FigureToolbarProps extends ComponentProps<typeof Toolbar> {
  name: string;
  variants: Variant[];
}

/** A toolbar that ends with a menu to save the viewer's picture, on white whatever the theme. */
export function FigureToolbar({ name, variants, end, children }: FigureToolbarProps): ReactNode {
  const menu = variants.length > 0 && <PictureMenu name={name} choices={variants.map(toChoice)} />;
  return (
    <Toolbar
      end={
        <>
          {end}
          {menu}
        </>
      }
    >
      {children}
    </Toolbar>
  );
}
