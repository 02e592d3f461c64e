import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { optionsOf } from '../../shared/protocols/ouch/appendage.ts';
import { inbound50, outbound50 } from '../../shared/protocols/ouch/messages50.ts';
import { PacketReader, encodePacket } from '../../shared/protocols/soup/packets.ts';
import { dataFile } from './files.ts';
import { payloadsOf } from './pcap.ts';

const FOLDER = dataFile('captures/ouch-5.0');
const CODECS = { U: inbound50, S: outbound50 };

const bytesOf = (file) => Buffer.concat(payloadsOf(join(FOLDER, file)));

function messageIn(file) {
  const [{ type, payload }] = new PacketReader().read(bytesOf(file));
  return CODECS[type].decode(payload);
}

test.each(readdirSync(FOLDER))('%s decodes, and encodes to the same bytes', (file) => {
  const bytes = bytesOf(file);
  const again = [...new PacketReader().read(bytes)].map((packet) => {
    const codec = CODECS[packet.type];
    return encodePacket(codec ? { ...packet, payload: codec.encode(codec.decode(packet.payload)) } : packet);
  });
  expect(again.length).toBeGreaterThan(0);
  expect(Buffer.concat(again)).toEqual(bytes);
});

// The values were read from a hex dump of each packet.
test('a real Enter Order has its values', () => {
  const message = messageIn('EnterOrderMessage.pcap');
  expect(message).toMatchObject({
    type: 'O',
    token: 0x71,
    side: 'T',
    shares: 225,
    stock: 'CVLT',
    price: 630_200n,
  });
  expect(message).toMatchObject({
    tif: '0',
    display: 'Y',
    capacity: 'A',
    iso: 'N',
    cross: 'N',
    clOrdId: 'H8FUB8IV',
  });
  expect(optionsOf(message.appendage)).toEqual({ firm: 'LIME' });
});

test('a real acceptance and the cancel that followed have their values', () => {
  const accepted = messageIn('OrderAcceptedMessage.pcap');
  expect(accepted).toMatchObject({
    type: 'A',
    token: 0x753a8d,
    shares: 40,
    stock: 'ADBE',
    price: 4_777_800n,
  });
  expect(accepted).toMatchObject({ timestamp: 0x289b4d64af87, reference: 0x0f56b4f5, state: 'L' });
  expect(optionsOf(accepted.appendage)).toEqual({ firm: 'MLRO', bboWeight: '0' });
  expect(messageIn('CanceledMessage.pcap')).toMatchObject({
    type: 'C',
    token: 0x753a8d,
    shares: 40,
    reason: 'U',
  });
});
