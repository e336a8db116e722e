import { addProtocol, type ExpressionSpecification, type LayerSpecification } from 'maplibre-gl';
import { THEMES, type Theme } from '../theme.ts';
import type { Basemap } from './basemap.ts';
import { naturalEarth } from './natural-earth.ts';

/** Outlines that are part of a style are copied with it, and each copy is 8 MB of arrays. So it names an address. */
const PROTOCOL = 'alidade-earth';

/** These coasts are good to a few kilometres. Closer in they would put streets in the sea, so they fade away. */
function fading<Value extends string | number>(far: Value, near: Value): ExpressionSpecification {
  return ['interpolate', ['linear'], ['zoom'], 7.5, far, 9.5, near];
}

const isKind = (kind: string): ExpressionSpecification => ['==', ['get', 'kind'], kind];

function line(kind: string, color: string): LayerSpecification {
  return {
    id: kind,
    type: 'line',
    source: 'earth',
    filter: isKind(kind),
    layout: { 'line-join': 'round' },
    paint: {
      'line-color': color,
      'line-width': ['interpolate', ['linear'], ['zoom'], 1, 0.5, 6, 1],
      'line-opacity': fading(1, 0),
    },
  };
}

export function landBasemap(theme: Theme): Basemap {
  addProtocol(PROTOCOL, async () => ({ data: naturalEarth() }));
  const { water, land, coast, border, label } = THEMES[theme];
  const layers: LayerSpecification[] = [
    { id: 'background', type: 'background', paint: { 'background-color': fading(water, land) } },
    { id: 'land', type: 'fill', source: 'earth', filter: isKind('land'), paint: { 'fill-color': land } },
    {
      id: 'water',
      type: 'fill',
      source: 'earth',
      filter: isKind('lake'),
      paint: { 'fill-color': fading(water, land) },
    },
    line('lake', coast),
    line('coast', coast),
    line('border', border),
    {
      id: 'names',
      type: 'symbol',
      source: 'earth',
      minzoom: 1.5,
      maxzoom: 7,
      filter: ['all', isKind('label'), ['>=', ['zoom'], ['get', 'zoom']]],
      // With no `glyphs` in the style, MapLibre draws text in the page's own fonts.
      layout: {
        'text-field': ['get', 'name'],
        'text-font': ['Inter Variable', 'system-ui', 'sans-serif'],
        'text-size': ['interpolate', ['linear'], ['zoom'], 2, 10, 6, 13],
        'text-letter-spacing': 0.06,
        'text-max-width': 7,
        'text-padding': 8,
        'symbol-sort-key': ['get', 'zoom'],
      },
      paint: { 'text-color': label },
    },
  ];
  return {
    style: { version: 8, sources: { earth: { type: 'geojson', data: `${PROTOCOL}://`, maxzoom: 8 } }, layers },
    credit: 'Natural Earth',
  };
}
