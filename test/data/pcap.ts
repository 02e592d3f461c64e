import { readFileSync } from 'node:fs';

const [FILE_HEADER, PACKET_HEADER, UDP_HEADER] = [24, 16, 8];
const [VLAN, IPV4, UDP] = [0x8100, 0x0800, 17];

/** The UDP or TCP payloads of a little-endian capture of Ethernet frames. */
export function payloadsOf(path) {
  const file = readFileSync(path);
  const payloads = [];
  for (let at = FILE_HEADER; at < file.length;) {
    const frame = file.subarray(at + PACKET_HEADER, at + PACKET_HEADER + file.readUInt32LE(at + 8));
    at += PACKET_HEADER + frame.length;
    let etherType = 12;
    while (frame.readUInt16BE(etherType) === VLAN) etherType += 4;
    if (frame.readUInt16BE(etherType) !== IPV4) throw new Error(`${path} has a frame that is not IPv4.`);
    const ip = frame.subarray(etherType + 2);
    const segment = ip.subarray((ip[0] & 0x0f) * 4, ip.readUInt16BE(2));
    payloads.push(segment.subarray(ip[9] === UDP ? UDP_HEADER : (segment[12] >> 4) * 4));
  }
  return payloads;
}
