import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startServer } from '../../shared/local/server.ts';
import { LIMITS, type Limits } from '../../shared/sandbox/limits.ts';
import { CliError } from '../exit.ts';
import { logFault } from '../output.ts';
import { keyFromEnvironment } from '../remote.ts';

export interface ServeFlags {
  port: number;
  host: string;
  data: string;
  limit?: string[];
}

function readLimits(settings: string[]): Partial<Limits> {
  return Object.fromEntries(
    settings.map((setting) => {
      const [, name = '', value] = /^(\w+)=([1-9]\d{0,8})$/.exec(setting) ?? [];
      if (Object.hasOwn(LIMITS, name)) return [name, Number(value)];
      const names = Object.keys(LIMITS).join(', ');
      throw new CliError(
        `--limit takes NAME=NUMBER, from 1 to 999999999, not ${JSON.stringify(setting)}. The names are ${names}.`,
      );
    }),
  );
}

export async function serve({ port, host, data, limit = [] }: ServeFlags): Promise<void> {
  const key = keyFromEnvironment();
  // The bundle's files lie beside the console's folder.
  const consoleFolder = fileURLToPath(new URL('console', import.meta.url));
  const server = await startServer({
    port,
    host,
    data,
    key,
    limits: readLimits(limit),
    consoleFolder,
    onError: logFault,
  });
  const stopped = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
  console.log(
    [
      `Tickyard is listening on ${server.url}`,
      `Data folder: ${resolve(data)}`,
      key === undefined
        ? `Key for firm ${server.firm}: ${server.key}`
        : `Firm ${server.firm} has the key in TICKYARD_KEY.`,
    ].join('\n'),
  );
  if (!/^(localhost|127\.[\d.]+|::1)$/.test(host))
    console.error(
      'Other machines can reach this server, and keys travel unencrypted: put TLS in front of it.',
    );
  await stopped;
  await server.close();
}
