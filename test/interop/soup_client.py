"""Holds an OUCH 4.2 session with Nasdaq's own SoupBinTCP client, and prints what it saw as JSON."""

import asyncio
import json
import struct
import sys

from nasdaq_protocols import soup

ADDRESS = ("127.0.0.1", int(sys.argv[1]))
PASSWORD = sys.argv[2]


def enter(token, side, shares, price):
    fields = (b"O", token.ljust(14), side, shares, b"ZVZZT   ", price, 99999, b"    ", b"Y", b"A", b"N", 0, b"N", b" ")
    return struct.pack(">c14scI8sII4scccIcc", *fields)


class Client:
    async def connect(self, **login):
        self.packets = asyncio.Queue()
        self.session = await soup.connect_async(
            ADDRESS, "ouch", PASSWORD, on_msg_coro=self.packets.put, client_heartbeat_interval=1,
            server_heartbeat_interval=3, **login,
        )
        return self

    async def take(self, count):
        return [bytes((await asyncio.wait_for(self.packets.get(), 60)).data).hex() for _ in range(count)]


async def main():
    seen = {}
    try:
        await soup.connect_async(ADDRESS, "ouch", "guess")
    except ConnectionRefusedError as refusal:
        seen["refusal"] = str(refusal)

    first = await Client().connect()
    first.session.send_debug("hello")
    first.session.send_unseq_data(enter(b"BUY", b"B", 300, 100000))
    seen["first"] = await first.take(2)
    # Longer than either side bears silence, so only heartbeats keep the session up.
    await asyncio.sleep(7)
    first.session.send_unseq_data(enter(b"SELL", b"S", 100, 100000))
    seen["first"] += await first.take(3)
    first.session.logout()

    second = await Client().connect(session_id=first.session.session_id.session, sequence=3)
    seen["resumed"] = await second.take(3)
    second.session.logout()
    await asyncio.sleep(0.2)
    print(json.dumps(seen))


asyncio.run(main())
