import { useSignalEffect } from '@preact/signals';
import { useMemo, useRef, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import { Milestones } from '../run/milestones.tsx';
import type { Viewer } from '../run/viewer.ts';
import { Icon, IconButton } from '../shell/icon.tsx';
import { Choice, Panel } from '../shell/parts.tsx';
import { usePlot } from './canvas.ts';
import { LAYERS, LINES, type Layer } from './lines.ts';
import { priceOptions } from './price-options.ts';
import { AXES, Scene } from './scene.ts';

function dataOf(scene: Scene): uPlot.AlignedData {
  const shown = scene.columns.values.map((column, line) =>
    scene.hidden.has(LINES[line]?.layer ?? 'Trades') ? column.map(() => null) : column,
  );
  return [scene.xs, ...shown];
}

/** Scrubbing moves only the playhead, an element over the canvas, so it draws no chart again. */
export function PriceChart({ viewer }: { viewer: Viewer }) {
  const scene = useMemo(() => new Scene(viewer.tape.peek()), [viewer]);
  const [changes, setChanges] = useState(0);
  const change = (edit: () => void) => {
    edit();
    setChanges((count) => count + 1);
  };
  const length = viewer.length.value;
  scene.now = viewer.now.value;
  useMemo(() => scene.update(), [length, scene.now]);
  useMemo(() => scene.fit(), [length, scene.now, changes]);

  const box = useRef<HTMLDivElement>(null);
  const playhead = useMemo(() => Object.assign(document.createElement('div'), { className: 'playhead' }), []);
  const movePlayhead = (plot: uPlot) => {
    const live = viewer.pinned.peek() === null && scene.now !== null;
    const x = scene.xOf(live ? null : viewer.index.peek());
    const [from, to] = scene.span();
    playhead.hidden = x < from || x > to;
    playhead.style.transform = `translateX(${Math.round(plot.valToPos(x, 'x'))}px)`;
    if (playhead.parentNode !== plot.over) plot.over.append(playhead);
  };
  const plot = usePlot(
    box,
    (palette) =>
      priceOptions(scene, palette, {
        onPick: (x) => viewer.seek(scene.placeAt(x)),
        onZoom: (from, to) => change(() => scene.zoomTo(from, to)),
        onDrawn: movePlayhead,
      }),
    () => dataOf(scene),
    [length, scene.now, changes],
  );
  useSignalEffect(() => {
    void viewer.index.value;
    if (plot.current) movePlayhead(plot.current);
  });

  const toggle = (layer: Layer) => change(() => scene.hidden.delete(layer) || scene.hidden.add(layer));
  const zoomBy = (factor: number) => change(() => scene.zoomBy(factor, viewer.index.peek()));
  const tools = (
    <>
      <div class="legend" role="group" aria-label="Lines shown">
        {LAYERS.map((layer) => (
          <button
            type="button"
            class={layer.toLowerCase()}
            aria-pressed={!scene.hidden.has(layer)}
            onClick={() => toggle(layer)}
          >
            {layer}
          </button>
        ))}
      </div>
      <Choice
        label="Horizontal axis"
        options={AXES}
        value={scene.axis}
        onChange={(chosenAxis) => change(() => Object.assign(scene, { chosenAxis, zoom: null }))}
      />
      <div class="controls">
        <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(0.5)} />
        <IconButton icon="minus" label="Zoom out" disabled={!scene.zoom} onClick={() => zoomBy(2)} />
        <IconButton
          icon="fit"
          label="Show the whole run"
          disabled={!scene.zoom}
          onClick={() => zoomBy(Infinity)}
        />
      </div>
    </>
  );
  const power = scene.offeredLens && Math.round(scene.offeredLens.power);
  const priced = scene.columns.places.length > 1;
  return (
    <Panel title="Price" name="chart" tools={tools}>
      <div class="plot-frame">
        <div
          ref={box}
          class="plot"
          style={{ visibility: priced ? '' : 'hidden' }}
          role="img"
          aria-label="Price against time. The events list gives each value."
        />
        {power && (
          <button
            type="button"
            class="lens"
            aria-pressed={scene.magnifying}
            title={`Give the prices of busy trading ${power} times the height of the rest`}
            onClick={() => change(() => (scene.magnifying = !scene.magnifying))}
          >
            <Icon name="lens" />
            <span class="unseen">Magnify busy prices</span> {power}×
          </button>
        )}
        {!priced && <p class="plot-note">No prices yet</p>}
      </div>
      <Milestones viewer={viewer} />
    </Panel>
  );
}
