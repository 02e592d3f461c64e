"""Trades over OUCH 4.2 with Nasdaq's own SoupBinTCP client. It takes orders as JSON lines, and prints each fill."""

import asyncio
import json
import struct
import sys

from nasdaq_protocols import soup

SYSTEM_HOURS = 99999


def encode(id, side, qty, price, replaces=None):
    token, ticks = id.encode().ljust(14), int(price.replace(".", "")) * 100
    if replaces:
        fields = (b"U", replaces.encode().ljust(14), token, qty, ticks, SYSTEM_HOURS, b"Y", b"N", 0)
        return struct.pack(">c14s14sIIIccI", *fields)
    terms = (side[0].upper().encode(), qty, b"ZVZZT   ", ticks, SYSTEM_HOURS)
    return struct.pack(">c14scI8sII4scccIcc", b"O", token, *terms, b"    ", b"Y", b"A", b"N", 0, b"N", b" ")


async def receive(packet):
    data = bytes(packet.data)
    if data[:1] == b"E":
        _, _, _, shares, ticks, _, _ = struct.unpack(">cQ14sIIcQ", data)
        print(f"fill {shares} {ticks / 10000:.2f}", flush=True)


async def main(port, username, password):
    session = await soup.connect_async(
        ("127.0.0.1", int(port)), username, password, on_msg_coro=receive, server_heartbeat_interval=30
    )
    print("logon", flush=True)
    while line := await asyncio.to_thread(sys.stdin.readline):
        session.send_unseq_data(encode(**json.loads(line)))


asyncio.run(main(*sys.argv[1:]))
