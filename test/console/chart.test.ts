import { Scene } from '../../console/chart/scene.ts';
import { busyMinute, order, PAUSE, play } from './play.ts';

function sceneOf(steps) {
  const scene = new Scene(play(steps).tape);
  scene.update();
  scene.fit();
  return scene;
}

/** How much of the chart's height these prices get. */
function shareOf({ lens, prices: [low, high] }, from, to) {
  const height = (price) => lens?.heightOf(price) ?? price;
  return (height(to) - height(from)) / (high - low);
}

const REOPEN = [
  { quote: {} },
  ...PAUSE,
  order('s', 'sell', 100, 18.5),
  order('b', 'buy', 100, 18.5),
  { at: '+5m' },
];

test('a busy market beside a pause gets a fifth of the height, until the lens is taken away', () => {
  const scene = sceneOf([...busyMinute(), ...REOPEN]);
  expect(shareOf(scene, 19.95, 20.05)).toBeGreaterThan(1 / 5);
  for (const price of [18.05, 19.97, 20.5, 21])
    expect(scene.lens.priceAt(scene.lens.heightOf(price))).toBeCloseTo(price, 9);
  scene.magnifying = false;
  // Ten cents of the 2.95 between the collars.
  expect(shareOf(scene, 19.95, 20.05)).toBeLessThan(0.1 / 2.95);
});

test('trading after the reopening, at other prices, is magnified too', () => {
  const scene = sceneOf([...busyMinute(), ...REOPEN, ...busyMinute(1850)]);
  expect(shareOf(scene, 19.95, 20.05)).toBeGreaterThan(1 / 10);
  expect(shareOf(scene, 18.45, 18.55)).toBeGreaterThan(1 / 10);
});

test('the scale is even for a busy market alone, and for a few quotes beside a pause', () => {
  expect(sceneOf(busyMinute()).offeredLens).toBeNull();
  expect(sceneOf([...busyMinute().slice(0, 5), ...REOPEN]).offeredLens).toBeNull();
});
