import { once } from 'node:events';
import { createServer, type AddressInfo, type Server } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { OptionError } from '../market/input.ts';
import type { Limits } from '../protocols/session/limits.ts';
import { Line, type Speaker } from '../protocols/session/line.ts';

/** Finds a dead FIX client that asked for no heartbeats, and would otherwise keep its session for good. */
const KEEP_ALIVE_MS = 30_000;

/** The gateway's TCP ports, and every connection to them. */
export class Listeners {
  private readonly servers: Server[] = [];
  private readonly lines = new Set<Line>();

  constructor(
    private readonly host: string,
    private readonly limits: Limits,
    private readonly log: (line: string) => void,
  ) {}

  /** Resolves to the port number, which the system picks if `port` is 0. */
  async listen(name: string, port: number, speakerFor: (line: Line) => Speaker): Promise<number> {
    const { host, limits, log } = this;
    const server = createServer(
      { noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS },
      (socket) => {
        const line = new Line(socket, `${name} ${socket.remoteAddress}:${socket.remotePort}`, limits, log);
        line.attach(speakerFor(line));
        this.lines.add(line);
        void line.closed.then(() => this.lines.delete(line));
      },
    );
    server.maxConnections = limits.connections;
    server.on('drop', () => log(`${name}: a connection is refused, since ${limits.connections} are open`));
    try {
      await once(server.listen(port, host), 'listening');
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const why = code === 'EADDRINUSE' ? 'the port is in use' : message;
      throw new OptionError((option) => `Cannot listen for ${option(name)} on ${host}:${port}: ${why}.`);
    }
    server.on('error', (error) => log(`${name}: ${error.message}`));
    this.servers.push(server);
    return (server.address() as AddressInfo).port;
  }

  /** Resolves once each line has written what is stored for it, or waits for its client to read. */
  async flushed(): Promise<void> {
    for (const line of [...this.lines]) while (line.sending) await setImmediate();
  }

  async close(): Promise<void> {
    for (const server of this.servers) server.close();
    const lines = [...this.lines];
    for (const line of lines) line.close('the gateway is stopping', 'stopping');
    await Promise.all(lines.map(({ closed }) => closed));
  }
}
