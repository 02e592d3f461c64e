import { DynamoDBClient, PutItemCommand } from '@aws-sdk/client-dynamodb';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { TickyardClient } from '../../../shared/sandbox/client.ts';
import { KEYS } from '../../stored/contents.ts';
import { ROOT } from '../../support/cli.ts';
import { names, table, url } from '../support/deployed.ts';

const STORED = join(ROOT, 'test/stored');

// A stored run is days old by the deployment's clock, so test/stored trades on in those at a clock of its own.
test.each(readdirSync(STORED).filter((name) => /^\d/.test(name)))(
  'the rows of release %s read back from DynamoDB, and its keys still work',
  async (version) => {
    const stored = JSON.parse(gunzipSync(readFileSync(join(STORED, version, 'table.json.gz'))));
    const client = new DynamoDBClient();
    expect(stored.items.length).toBeGreaterThan(10);
    for (const item of stored.items) {
      const data = new Uint8Array(Buffer.from(item.data, 'base64'));
      const row = {
        p: { S: item.partition },
        k: { S: item.key },
        v: { N: `${item.version}` },
        d: { B: data },
      };
      const Item = item.expires ? { ...row, x: { N: `${item.expires}` } } : row;
      await client.send(new PutItemCommand({ TableName: names.table, Item }));
      expect(await table.get(item.partition, item.key)).toEqual({ ...item, data });
    }
    await expect(new TickyardClient({ url, key: KEYS.BETA }).listRuns()).resolves.toHaveProperty('runs');
  },
);
