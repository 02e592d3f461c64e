import { readdirSync, readFileSync } from 'node:fs';
import { RecordReader, toRecords } from '../../shared/protocols/itch/file.ts';
import { itch } from '../../shared/protocols/itch/messages.ts';
import { dataFile, dataRows } from './files.ts';
import { payloadsOf } from './pcap.ts';

/** The session, sequence number and count. The messages follow as they do in a file. */
const MOLD_HEADER = 20;
const TYPES = {
  'AddOrderNoMPID.pcap': 'A',
  'AddOrderWithMPID.pcap': 'F',
  'CrossTrade.pcap': 'Q',
  'MarketParticipantPosition.pcap': 'L',
  'NetOrderImbalanceIndicator.pcap': 'I',
  'NonCrossTrade.pcap': 'P',
  'OrderCancel.pcap': 'X',
  'OrderDelete.pcap': 'D',
  'OrderExecuted.pcap': 'E',
  'OrderExecutedWithPrice.pcap': 'C',
  'OrderReplace.pcap': 'U',
  'RegSHORestriction.pcap': 'Y',
  'SystemEvent.pcap': 'S',
};

const decodeAll = (bytes) => Array.from(new RecordReader().read(bytes), itch.decode);

test.each(readdirSync(dataFile('captures/itch-5.0')))(
  '%s decodes, and encodes again byte for byte',
  (name) => {
    const packets = payloadsOf(dataFile(`captures/itch-5.0/${name}`));
    const types = packets.flatMap((packet) => {
      const body = packet.subarray(MOLD_HEADER);
      const messages = decodeAll(body);
      expect(messages).toHaveLength(packet.readUInt16BE(MOLD_HEADER - 2));
      expect(toRecords(messages)).toEqual(body);
      return messages.map((message) => message.type);
    });
    expect(types).toContain(TYPES[name]);
  },
);

test("so do the 10,000 messages of Nasdaq's sample day", () => {
  const file = readFileSync(dataFile('itch/AAPL-2020-01-30-first-10k.itch'));
  const messages = decodeAll(file);
  expect(messages).toHaveLength(10_000);
  expect(toRecords(messages).equals(file)).toBe(true);
});

test.each(dataRows('itch/collars-2023-08-22.csv'))(
  'the collar of $symbol at $time_et decodes as published',
  (row) => {
    const bytes = Buffer.from(row.raw_hex, 'hex');
    const units = (dollars) => Number(dollars.replace('.', ''));
    expect(itch.decode(bytes)).toMatchObject({
      type: 'J',
      stock: row.symbol,
      reference: units(row.reference),
      upper: units(row.upper_collar),
      lower: units(row.lower_collar),
      extension: Number(row.extension),
    });
    expect(itch.encode(itch.decode(bytes))).toEqual(bytes);
  },
);
