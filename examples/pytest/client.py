"""A stand-in for your trading system: replace this file. It speaks just enough FIX 4.2 for the drill."""

import socket

import simplefix

SIDES = {"buy": 1, "sell": 2}


class Client:
    def __init__(self, port, comp_id):
        self.comp_id = comp_id
        self.fills = []
        self.position = 0
        self.sent = 0
        self.parser = simplefix.FixParser()
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=30)

    def log_on(self):
        self._ask("A", {98: 0, 108: 30}, answer=(35, "A"))

    def order(self, symbol, side, qty, price, replaces=None):
        """Returns the order's ClOrdID once the exchange has answered. With `replaces`, it takes that order's place."""
        order_id = f"order-{self.sent}"
        terms = {11: order_id, 41: replaces, 21: 1, 55: symbol, 54: SIDES[side], 38: qty, 40: 2, 44: price}
        self._ask("G" if replaces else "D", terms, answer=(11, order_id))
        return order_id

    def catch_up(self):
        """The Heartbeat that answers a Test Request comes behind every report that was sent before it."""
        ping = f"ping-{self.sent}"
        self._ask("1", {112: ping}, answer=(112, ping))

    def close(self):
        self.socket.close()

    def _ask(self, kind, fields, answer):
        self.sent += 1
        message = simplefix.FixMessage()
        for tag, value in {8: "FIX.4.2", 35: kind, 49: self.comp_id, 56: "INET", 34: self.sent}.items():
            message.append_pair(tag, value)
        message.append_utc_timestamp(52)
        for tag, value in fields.items():
            message.append_pair(tag, value)
        if kind in ("D", "G"):
            message.append_utc_timestamp(60)
        self.socket.sendall(message.encode())
        while answer not in (reply := self._read()).items():
            if reply[35] in ("3", "5"):
                raise ConnectionError(f"The exchange said: {reply.get(58)}")

    def _read(self):
        while (message := self.parser.get_message()) is None:
            if not (data := self.socket.recv(4096)):
                raise ConnectionError("The exchange closed the connection.")
            self.parser.append_buffer(data)
        reply = {int(tag): value.decode() for tag, value in message.pairs}
        if reply.get(150) in ("1", "2"):
            qty = int(reply[32])
            self.fills.append((qty, reply[31]))
            self.position += qty if reply[54] == "1" else -qty
        return reply
