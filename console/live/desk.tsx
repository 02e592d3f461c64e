import { useState } from 'preact/hooks';
import type { Listening } from '../../shared/sandbox/client.ts';
import { Choice, Panel } from '../shell/parts.tsx';
import { Connect } from './connect.tsx';
import { MarketControls } from './market-controls.tsx';
import { MyOrders } from './my-orders.tsx';
import type { Trading } from './sender.tsx';
import { Ticket } from './ticket.tsx';

const TABS = ['Ticket', 'Market', 'Connect'] as const;

/** A live run's forms, and the firm's orders. Only the owner has the market's controls. */
export function Desk({ gateways, ...trading }: Trading & { gateways: Listening[] }) {
  const [shown, setShown] = useState<(typeof TABS)[number]>('Ticket');
  const owner = trading.run.role === 'owner';
  const tabs = TABS.filter((tab) => owner || tab !== 'Market');
  const heading = <Choice label="Forms shown" options={tabs} value={shown} onChange={(to) => setShown(to)} />;
  return (
    <div class="column trading">
      <Panel title="Trading desk" name="desk" heading={heading}>
        <div class="forms">
          <div hidden={shown !== 'Ticket'}>
            <Ticket {...trading} />
          </div>
          {owner && (
            <div hidden={shown !== 'Market'}>
              <MarketControls {...trading} />
            </div>
          )}
          {shown === 'Connect' && <Connect id={trading.run.id} gateways={gateways} />}
        </div>
      </Panel>
      <MyOrders {...trading} />
    </div>
  );
}
