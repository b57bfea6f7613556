// A heat map's cells as a PNG.
import { BLANK, heatColours } from './colour-map';
import type { Raster } from './figure';

/** Each cell becomes a block of pixels, up to about `least` pixels a side, since many viewers blur what they enlarge. */
export function rasterToPng(raster: Raster, least: number): Uint8Array {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when a heat map is drawn
  const { encode } = require('fast-png') as typeof import('fast-png');
  const [width, height] = [raster.width, raster.height].map((cells) =>
    Math.min(cells * Math.ceil(least / cells), MOST_PIXELS),
  );
  // The encoder writes opacities rightly only if the clear colour comes first, so the blank is moved there.
  const palette = [[255, 255, 255, 0], ...heatColours().map((colour) => [...colour, 255])];
  const data = new Uint8Array(width * height);
  for (let y = 0, place = 0; y < height; y++) {
    const row = raster.width * Math.floor((y * raster.height) / height);
    for (let x = 0; x < width; x++) {
      const level = raster.levels[row + Math.floor((x * raster.width) / width)];
      data[place++] = level === BLANK ? 0 : level + 1;
    }
  }
  return encode({ width, height, data, channels: 1, palette });
}

/** To a side. Viewers refuse much larger pictures. */
const MOST_PIXELS = 8192;
