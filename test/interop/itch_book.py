"""Reads an ITCH 5.0 file with itchfeed, and prints the books that it gives at each of the times asked for."""

import json
import sys
from collections import Counter

from itch.parser import MessageParser

path, *times = sys.argv[1:]
times = [int(time) for time in times]
orders, books, types, actions, collars = {}, [], Counter(), [], []
volume = Counter()


def book():
    depth = Counter()
    for stock, side, price, shares in orders.values():
        depth[f"{stock} {side} {price}"] += shares
    return depth


def add(reference, stock, side, price, shares):
    assert reference not in orders, f"order {reference} is added twice"
    orders[reference] = [stock, side, price, shares]


def take(reference, shares):
    order = orders[reference]
    assert 0 < shares <= order[3], f"{shares} shares leave order {reference}, which has {order[3]}"
    order[3] -= shares
    if order[3] == 0:
        del orders[reference]
    return order[0]


def text(field):
    return field.decode().strip()


with open(path, "rb") as file:
    for message in MessageParser().parse_file(file):
        while len(books) < len(times) and message.timestamp > times[len(books)]:
            books.append(book())
        kind = text(message.message_type)
        types[kind] += 1
        if kind in "AF":
            side = text(message.buy_sell_indicator)
            add(message.order_reference_number, text(message.stock), side, message.price, message.shares)
        elif kind in "EC":
            stock = take(message.order_reference_number, message.executed_shares)
            if kind == "E" or message.printable == b"Y":
                volume[stock] += message.executed_shares
        elif kind in "PQ":
            volume[text(message.stock)] += message.shares
        elif kind == "X":
            take(message.order_reference_number, message.cancelled_shares)
        elif kind == "D":
            del orders[message.order_reference_number]
        elif kind == "U":
            stock, side, _, _ = orders.pop(message.order_reference_number)
            add(message.new_order_reference_number, stock, side, message.price, message.shares)
        elif kind == "H":
            actions.append([text(message.stock), text(message.trading_state), text(message.reason)])
        elif kind == "J":
            prices = message.auction_collar_reference_price, message.lower_auction_collar_price, message.upper_auction_collar_price
            collars.append([text(message.stock), *prices, message.auction_collar_extention])

books += [book()] * (len(times) - len(books))
json.dump({"books": books, "types": types, "volume": volume, "actions": actions, "collars": collars}, sys.stdout)
