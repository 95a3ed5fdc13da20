import { useCallback, useState, type ReactNode } from 'react';
import type { PictureFormat } from '../../../browser/views/picture';
import { rasterise, type Picture } from '../../../browser/views/png';
import { UNITS_PER_MM } from '../../../core/figures/surface';
import { SVG_TYPE } from '../../../core/figures/svg';
import { Notice } from '../../controls/Notice';
import { PictureMenu } from '../export/ExportMenu';
import { Toolbar } from '../parts';

const UNITS_PER_CSS_PIXEL = (UNITS_PER_MM * 25.4) / 96;

function readTitle(svg: string): string | undefined {
  const element = /<title>[^<]*<\/title>/.exec(svg.slice(0, 2000))?.[0];
  return element && new DOMParser().parseFromString(element, 'text/html').title;
}

/** In an `<img>`, an SVG runs no script and fetches nothing, wherever it came from. */
export function SvgView({ text, label }: { text: string; label: string }): ReactNode {
  const [image, setImage] = useState<HTMLImageElement | 'broken'>();
  const show = useCallback(
    (element: HTMLImageElement) => {
      const address = URL.createObjectURL(new Blob([text], { type: SVG_TYPE }));
      element.src = address;
      return () => URL.revokeObjectURL(address);
    },
    [text],
  );
  if (image === 'broken')
    return (
      <Notice tone="error">
        This is not a valid SVG picture. The Text viewer shows its content.
      </Notice>
    );
  const [width, height] = [image?.naturalWidth, image?.naturalHeight].map(
    (size = 0) => size * UNITS_PER_CSS_PIXEL,
  );

  const title = readTitle(text);

  async function make(format: PictureFormat): Promise<Picture> {
    if (format === 'svg') return { file: new Blob([text], { type: SVG_TYPE }) };
    return rasterise({ width, height }, (context, scale) =>
      context.drawImage(image as HTMLImageElement, 0, 0, width * scale, height * scale),
    );
  }

  return (
    <div className="viewer">
      <Toolbar end={image && <PictureMenu name={`${label}-figure`} choices={[{ make }]} />}>
        <h3>{title}</h3>
      </Toolbar>
      <div className="scroller picture" role="group" aria-label="Figure" tabIndex={0}>
        <img
          ref={show}
          alt={title || `Figure of ${label}`}
          width={width || undefined}
          onLoad={({ currentTarget }) => setImage(currentTarget)}
          onError={() => setImage('broken')}
        />
      </div>
    </div>
  );
}
