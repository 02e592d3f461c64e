import {
  type AttributeValue,
  DynamoDBClient,
  GetItemCommand,
  PutItemCommand,
  type PutItemCommandInput,
  QueryCommand,
} from '@aws-sdk/client-dynamodb';
import type { Item, Store } from '../../sandbox/store.ts';
import { CLIENT_SETTINGS, isNamed } from './client.ts';

type Row = Record<string, AttributeValue>;

// Attribute names are short because a write is billed by its size, names included.
function toRow({ partition, key, version, data, expires }: Item): Row {
  const row: Row = { p: { S: partition }, k: { S: key }, v: { N: String(version) }, d: { B: data } };
  if (expires !== undefined) row.x = { N: String(expires) };
  return row;
}

function toItem({ p, k, v, d, x }: Row): Item {
  if (p?.S === undefined || k?.S === undefined || !v?.N || !d?.B)
    throw new Error(`The item ${p?.S} ${k?.S} was not written by Tickyard: it lacks a version or data.`);
  const item: Item = { partition: p.S, key: k.S, version: Number(v.N), data: d.B };
  if (x?.N) item.expires = Number(x.N);
  return item;
}

function condition(version: number | undefined): Partial<PutItemCommandInput> {
  if (version === undefined) return {};
  if (version === 0) return { ConditionExpression: 'attribute_not_exists(p)' };
  return { ConditionExpression: 'v = :v', ExpressionAttributeValues: { ':v': { N: String(version) } } };
}

/** A deployment's DynamoDB table. Region and credentials are found as every AWS tool finds them. */
export function openTable(TableName: string, client = new DynamoDBClient(CLIENT_SETTINGS)): Store {
  return {
    async get(partition, key) {
      const Key = { p: { S: partition }, k: { S: key } };
      const { Item: row } = await client.send(new GetItemCommand({ TableName, Key, ConsistentRead: true }));
      return row ? toItem(row) : null;
    },

    async list(partition, { from, to, limit, descending }) {
      // DynamoDB refuses a backward range, a limit of 0 and an empty key.
      if (from > to || to === '' || limit === 0) return [];
      const values = { ':p': { S: partition }, ':to': { S: to } };
      let ExclusiveStartKey: Row | undefined;
      do {
        const page = await client.send(
          new QueryCommand({
            TableName,
            KeyConditionExpression: `p = :p AND ${from ? 'k BETWEEN :from AND :to' : 'k <= :to'}`,
            ExpressionAttributeValues: from ? { ...values, ':from': { S: from } } : values,
            ScanIndexForward: !descending,
            Limit: limit,
            ConsistentRead: true,
            ExclusiveStartKey,
          }),
        );
        if (page.Items?.length) return page.Items.map(toItem);
        ExclusiveStartKey = page.LastEvaluatedKey;
      } while (ExclusiveStartKey);
      return [];
    },

    async put(item, ifVersion) {
      try {
        await client.send(new PutItemCommand({ TableName, Item: toRow(item), ...condition(ifVersion) }));
        return true;
      } catch (error) {
        if (isNamed(error, 'ConditionalCheckFailedException')) return false;
        throw error;
      }
    },
  };
}
