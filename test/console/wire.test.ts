import { storyOf } from '../../console/model/story.ts';
import { interleave, Wire } from '../../console/model/wire.ts';
import { order, play } from './play.ts';

/** Each message is `direction name`, with the order's id and the second past 10:00 if they are not `a` and 0. */
function told(steps, messages) {
  const { events } = play(steps).tape;
  const wire = new Wire();
  for (const message of messages) {
    const [direction, name, id = 'a', second = '00'] = message.split(' ');
    wire.add({
      direction,
      name,
      date: '2017-11-20',
      time: `10:00:${second}.000000000`,
      order: { firm: 'TEST', id },
    });
  }
  const story = storyOf(events, { firm: 'TEST', id: 'a' });
  return interleave(events, story.places, wire.about(story))
    .map((entry) => entry.name ?? events[entry].type)
    .join(' ');
}

const ENTER = order('a', 'buy', 100, 20, { tag: 't1' });

test('under a standing clock, each request comes before its answer and each report after it', () => {
  const steps = [
    ENTER,
    { replace: { id: 'a', newId: 'b', qty: 50, tag: 't2' } },
    { cancel: { id: 'b', tag: 't3' } },
  ];
  const messages = [
    'in Enter',
    'out Ack',
    'in Other z',
    'in Replace b',
    'out Replaced b',
    'in Cancel b',
    'out Out b',
  ];
  expect(told(steps, messages)).toBe(
    'Enter accepted posted Ack Replace replaced Replaced Cancel cancelled Out',
  );
});

test('a fill that comes later falls between the messages by its time', () => {
  const steps = [
    ENTER,
    { at: '+5s', ...order('s', 'sell', 40, 20) },
    { at: '+5s', cancel: { id: 'a', tag: 't2' } },
  ];
  const messages = ['in Enter', 'out Ack', 'out Fill a 05', 'in Cancel a 09', 'out Out a 10'];
  expect(told(steps, messages)).toBe('Enter accepted posted Ack trade Fill Cancel cancelled Out');
});

test("a request comes before its answer though the gateway's clock ran ahead, and a dropped one holds nothing back", () => {
  const steps = [ENTER, { at: '+5s', cancel: { id: 'a', tag: 't2' } }];
  expect(told(steps, ['in Enter a 01', 'out Ack a 01', 'in Cancel a 06', 'out Out a 06'])).toBe(
    'Enter accepted posted Ack Cancel cancelled Out',
  );
  expect(told(steps, ['in Cancel a 05', 'out Out a 05'])).toBe('accepted posted Cancel cancelled Out');
});

test('requests that were sent without waiting, or that no event answers, put nothing before its cause', () => {
  const steps = [ENTER, { cancel: { id: 'a', tag: 't2' } }];
  expect(told(steps, ['in Enter', 'in Cancel', 'out Ack', 'out Out'])).toBe(
    'Enter Cancel accepted posted cancelled Ack Out',
  );
  expect(told(steps, ['in Bad', 'out Reject', 'in Enter', 'out Ack', 'in Cancel', 'out Out'])).toBe(
    'Bad Reject Enter accepted posted Ack Cancel cancelled Out',
  );
});
