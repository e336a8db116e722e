import { feature } from 'topojson-client';
import type { SourceLayer } from '../file-format.ts';
import { crsOf, geoJsonContent } from './geojson-content.ts';

type Topology = Parameters<typeof feature>[0];

/** A layer for each of the topology's objects. */
export function openTopology(document: Record<string, unknown>): SourceLayer[] | null {
  if (document.type !== 'Topology') return null;
  const topology = document as unknown as Topology;
  return Object.entries(topology.objects).map(([part, object]) => ({
    part,
    read: async () => {
      // D3's convention, which TopoJSON follows, draws every edge along a great circle.
      return Object.assign(geoJsonContent([[feature(topology, object)]]), { crs: crsOf(document), spherical: true });
    },
  }));
}
