import { useRef, useState } from 'preact/hooks';
import { EXCHANGE_COMP_ID } from '../../shared/protocols/fix/channel.ts';
import { WIRE_PROTOCOLS } from '../../shared/protocols/wire/message.ts';
import type { Listening } from '../../shared/sandbox/client.ts';
import { PROTOCOL_NAMES } from '../model/wire.ts';
import { API } from '../shell/session.ts';

function Command({ text }: { text: string }) {
  const code = useRef<HTMLElement>(null);
  const [note, setNote] = useState('');
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setNote('Copied.');
    } catch {
      // A page served over plain HTTP has no clipboard.
      getSelection()?.selectAllChildren(code.current as HTMLElement);
      setNote('Selected. Copy it with the keyboard.');
    }
  };
  return (
    <>
      <code ref={code} class="raw">
        {text}
      </code>
      <button type="button" onClick={() => void copy()}>
        Copy the command
      </button>
      <small role="status">{note}</small>
    </>
  );
}

function Addresses({ gateway: { host, ports, logins } }: { gateway: Listening }) {
  return (
    <dl>
      {WIRE_PROTOCOLS.filter((protocol) => ports[protocol] !== undefined).map((protocol) => {
        const names = logins[protocol] ?? [];
        return (
          <div>
            <dt>{PROTOCOL_NAMES[protocol]}</dt>
            <dd>
              <code>{`${host.includes(':') ? `[${host}]` : host}:${ports[protocol]}`}</code>
            </dd>
            <dd>
              {protocol === 'fix' ? 'SenderCompID' : 'Username'}:{' '}
              {names === 'any' ? 'any' : <code>{names.join(', ')}</code>}
            </dd>
            {protocol === 'fix' && (
              <dd>
                TargetCompID: <code>{EXCHANGE_COMP_ID}</code>
              </dd>
            )}
          </div>
        );
      })}
    </dl>
  );
}

/** Where a client logs in, or else how to start a gateway. */
export function Connect({ id, gateways }: { id: string; gateways: Listening[] }) {
  const url = API.replace(/\/+$/, '');
  const start = (
    <>
      <p>
        Run this beside your client, with your key in <code>TICKYARD_KEY</code>. It prints the password.
      </p>
      <Command
        text={`npx tickyard gateway --url ${url} --run ${id} --fix 9880 --ouch42 9842 --ouch50 9850 --itch 9860`}
      />
    </>
  );
  if (gateways.length === 0)
    return (
      <div class="connect">
        <h3>No gateway has joined this run</h3>
        {start}
      </div>
    );
  return (
    <div class="connect">
      <h3>Connect a client</h3>
      {gateways.map((gateway) => (
        <Addresses gateway={gateway} />
      ))}
      <p>The gateway printed its password when it started.</p>
      <details>
        <summary>Start a gateway</summary>
        {start}
      </details>
    </div>
  );
}
