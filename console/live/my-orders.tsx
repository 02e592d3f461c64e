import { useState } from 'preact/hooks';
import { grouped } from '../format.ts';
import { termsOf, type Fill, type Order } from '../model/blotter.ts';
import type { Seen } from '../model/seen.ts';
import type { Viewer } from '../run/viewer.ts';
import { Choice, Empty, Panel } from '../shell/parts.tsx';
import { OrderStanding } from './outcome.tsx';
import { useSender, type Trading } from './sender.tsx';
import { cancelOf, ticketPorts } from './ticket.tsx';

const LISTS = ['My orders', 'Fills'] as const;
const MAX_SHOWN = 100;

function OrderRow({ order, viewer, cancel }: { order: Order; viewer: Viewer; cancel(): void }) {
  const { firm, id } = order;
  return (
    <li>
      <button type="button" class="entry" onClick={() => viewer.showOrder({ firm, id })}>
        <span>
          <b>{id}</b> {termsOf(order)}
        </span>
        <span>
          <OrderStanding order={order} />
        </span>
      </button>
      {order.open > 0 && (
        <button type="button" aria-label={`Cancel ${id}`} onClick={cancel}>
          Cancel
        </button>
      )}
    </li>
  );
}

function FillRow({ fill: { order, place, qty, price, broken }, viewer }: { fill: Fill; viewer: Viewer }) {
  const tape = viewer.tape.value;
  const bought = order.side === 'buy';
  return (
    <li>
      <button
        type="button"
        class="entry"
        onClick={() => viewer.showOrder({ firm: order.firm, id: order.id })}
      >
        <span>
          <span class={bought ? 'kind buy' : 'kind sell'}>{bought ? 'Bought' : 'Sold'}</span> {grouped(qty)}{' '}
          at {price} {broken && <span class="badge failed">Broken</span>}
        </span>
        <span class="time">
          {tape.when(tape.events[place] as Seen)} {order.id}
        </span>
      </button>
    </li>
  );
}

/** The latest first. Where there are too many, those that are open are kept. */
function listed(orders: Order[]): Order[] {
  const open = orders.filter((order) => order.open > 0).slice(-MAX_SHOWN);
  const done = orders.filter((order) => order.open === 0);
  const kept = new Set([...open, ...done.slice(Math.max(0, done.length - (MAX_SHOWN - open.length)))]);
  return orders.filter((order) => kept.has(order)).reverse();
}

/** One firm's orders and fills in the symbol shown, as they stand now, whoever sent them. */
export function MyOrders(trading: Trading) {
  const { run, viewer } = trading;
  const firms = [...new Set(ticketPorts(run.ports).map((port) => port.firm))];
  const [firm, setFirm] = useState(firms[0] ?? run.firm);
  const [list, setList] = useState<(typeof LISTS)[number]>('My orders');
  const { send, answer } = useSender(trading);
  void viewer.length.value;
  const { orders, fills } = viewer.tape.value.blotter.of(firm);
  const total = list === 'Fills' ? fills.length : orders.length;
  const heading = <Choice label="List shown" options={LISTS} value={list} onChange={(to) => setList(to)} />;
  const tools = firms.length > 1 && (
    <select aria-label="Firm" value={firm} onChange={(event) => setFirm(event.currentTarget.value)}>
      {firms.map((one) => (
        <option key={one}>{one}</option>
      ))}
    </select>
  );
  return (
    <Panel title="My orders and fills" name="blotter" heading={heading} tools={tools}>
      {total === 0 ? (
        <Empty title={list === 'Fills' ? 'No fills yet' : 'No orders yet'} />
      ) : (
        <ol>
          {list === 'Fills'
            ? fills
                .slice(-MAX_SHOWN)
                .reverse()
                .map((fill) => <FillRow key={fill} fill={fill} viewer={viewer} />)
            : listed(orders).map((order) => (
                <OrderRow key={order} order={order} viewer={viewer} cancel={() => send(...cancelOf(order))} />
              ))}
        </ol>
      )}
      {total > MAX_SHOWN && (
        <small>
          {MAX_SHOWN} of {grouped(total)} are listed.
        </small>
      )}
      {answer}
    </Panel>
  );
}
