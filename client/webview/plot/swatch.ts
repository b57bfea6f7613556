import { svgElement } from '../parts/dom';
import { colourVariable } from './canvas';
import { repeatsColour, type Series } from './figure';
import { markerOf } from './trace';

/** A sample of a series' line or marker, for a legend. */
export function swatch(series: Series): SVGElement {
  const { shape, style, dashed } = series;
  const dashes = dashed ? '4 2' : repeatsColour(series) && '2 2';
  const sample =
    shape === 'spots' && style !== 'guide'
      ? { d: markerOf(style, 8, 6, 4.5), fill: 'currentColor' }
      : { d: 'M0 6H16', stroke: 'currentColor', 'stroke-width': dashed ? 1.5 : 3, 'stroke-dasharray': dashes };
  const picture = svgElement(
    'svg',
    { class: 'swatch', viewBox: '0 0 16 12', 'aria-hidden': 'true' },
    svgElement('path', sample),
  );
  picture.style.color = `var(${colourVariable(series)})`;
  return picture;
}
