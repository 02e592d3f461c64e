import { createKey, listKeys, revokeKey } from '../../shared/sandbox/keys.ts';
import { inWorld, raw } from './support.ts';

describe('keys', () => {
  it(
    'are stored hashed, and refused once revoked',
    inWorld(async (world) => {
      const { key, id } = await createKey(world.store, 'ALFA');
      const items = [...world.store.partitions.get('keys').items.values()];
      expect(items.map((item) => item.key + Buffer.from(item.data)).join()).not.toContain(key);
      expect((await raw(world, 'GET', '/v1/runs', { key })).json.firm).toBe('ALFA');
      await revokeKey(world.store, id);
      expect(await raw(world, 'GET', '/v1/runs', { key })).toMatchObject({
        status: 401,
        headers: { 'content-type': 'application/problem+json', 'www-authenticate': 'Bearer' },
        json: { status: 401, title: 'Unauthorized' },
      });
      expect(await listKeys(world.store)).toMatchObject([
        { id, revokedAt: expect.any(String) },
        { firm: 'TEST', revokedAt: null },
      ]);
    }),
  );
});
