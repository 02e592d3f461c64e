from contextlib import closing

from client import Client


def test_the_client_trades_through_an_extended_pause(drill):
    exchange = drill("extended-pause", "--junit", "drill.xml", "--report", "drill.html")
    with closing(Client(exchange.ports["fix"], "ACME")) as client:
        client.log_on()

        assert "Buy 100 ZVZZT at 19.50" in exchange.prompt()
        client.order("ZVZZT", "buy", 100, "19.50")

        assert "Buy 300 ZVZZT at 17.00" in exchange.prompt()
        resting = client.order("ZVZZT", "buy", 300, "17.00")

        assert "Replace that order with 500 at 17.60" in exchange.prompt()
        client.order("ZVZZT", "buy", 500, "17.60", replaces=resting)

        assert "Sell all the ZVZZT that you bought, at 18.00" in exchange.prompt()
        client.catch_up()
        client.order("ZVZZT", "sell", client.position, "18.00")

    # What the exchange saw. On a failure, pytest prints the drill's account of it under "Captured stderr".
    assert exchange.verdict()["verdict"] == "passed"
    assert [event["price"] for event in exchange.events if event["type"] == "cross"] == ["17.50"]

    # What the client saw. The Halt Cross filled it at the cross's price, below its limit.
    assert client.fills == [(100, "19.50"), (500, "17.50")]
