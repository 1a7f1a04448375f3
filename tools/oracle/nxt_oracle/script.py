"""Timed events: sensor values, buttons, motor load and LCP packets."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from . import OracleError
from .board import Board
from .brick import USB_PACKET
from .devices import Avr, I2cSensor


class Event(NamedTuple):
    """Has either an action or a packet."""

    ms: int
    action: Callable[[Board], None] | None = None
    packet: bytes = b""
    condition: bool = False  # of the surroundings: at millisecond 0 it already holds at power-on


def parse_events(text: str, source: str) -> list[Event]:
    """Parse lines of the form "MS KIND ARGUMENT..."."""
    def parse(words: list[str]) -> Event:
        if len(words) < 2 or words[1] not in _KINDS:
            raise ValueError("expected MS and one of " + ", ".join(_KINDS))
        return _KINDS[words[1]](_number(words[0], 0, 2**31), words[2:])

    return _parse_lines(text, source, parse)


def parse_packets(text: str, source: str) -> list[Event]:
    """Parse lines of hex, one millisecond apart unless a line begins with "@MS"."""
    ms = 0

    def parse(words: list[str]) -> Event:
        nonlocal ms
        ms = _number(words.pop(0)[1:], 0, 2**31) if words[0].startswith("@") else ms + 1
        return _lcp(ms, words)

    return _parse_lines(text, source, parse)


def _parse_lines(text: str, source: str, parse: Callable[[list[str]], Event]) -> list[Event]:
    events = []
    for number, line in enumerate(text.splitlines(), 1):
        words = line.partition("#")[0].split()
        if words:
            try:
                events.append(parse(words))
            except ValueError as error:
                raise OracleError(f"{source}:{number}: {error}") from None
    return events


def _number(word: str, low: int, high: int) -> int:
    try:
        value = int(word, 0)
    except ValueError:
        value = None
    if value is None or not low <= value <= high:
        raise ValueError(f"{word!r} is not a number from {low} to {high}")
    return value


def _choice(word: str, choices: Collection[str]) -> str:
    if word not in choices:
        raise ValueError(f"{word!r} is not one of " + ", ".join(choices))
    return word


def _expect(words: list[str], usage: str) -> list[str]:
    if len(words) != len(usage.split()) - 1:
        raise ValueError("expected MS " + usage)
    return words


def _adc(ms: int, words: list[str]) -> Event:
    _expect(words, "adc PORT VALUE")
    port, value = _number(words[0], 1, 4) - 1, _number(words[1], 0, 1023)

    def action(board: Board) -> None:
        board.avr.adc[port] = value
    return Event(ms, action, condition=True)


def _button(ms: int, words: list[str]) -> Event:
    name, state = _expect(words, "button NAME down|up")
    _choice(name, Avr.BUTTON_LEVELS)
    if _choice(state, ("down", "up")) == "down":
        return Event(ms, lambda board: board.avr.pressed.add(name))
    return Event(ms, lambda board: board.avr.pressed.discard(name))


def _battery(ms: int, words: list[str]) -> Event:
    millivolts = _number(_expect(words, "battery MILLIVOLTS")[0], 0, 14000)
    return Event(ms, lambda board: setattr(board.avr, "battery_mv", millivolts), condition=True)


def _load(ms: int, words: list[str]) -> Event:
    _expect(words, "load PORT PERCENT")
    port, percent = "ABC".index(_choice(words[0], tuple("ABC"))), _number(words[1], 0, 100)
    return Event(ms, lambda board: setattr(board.motors[port], "load", percent), condition=True)


def _i2c(ms: int, words: list[str]) -> Event:
    _expect(words, "i2c PORT ADDRESS REGISTER HEX")
    port, address = _number(words[0], 1, 4) - 1, _number(words[1], 0, 254) & 0xFE
    data = bytes.fromhex(words[3])
    first = _number(words[2], 0, 256 - len(data))

    def action(board: Board) -> None:
        sensor = board.i2c.setdefault(port, I2cSensor(address))
        sensor.address = address
        sensor.registers[first:first + len(data)] = data
    return Event(ms, action, condition=True)


def _lcp(ms: int, words: list[str]) -> Event:
    packet = bytes.fromhex("".join(words))
    if not 1 <= len(packet) <= USB_PACKET:
        raise ValueError(f"a packet has 1 to {USB_PACKET} bytes")
    return Event(ms, packet=packet)


_KINDS = {"adc": _adc, "button": _button, "battery": _battery, "load": _load, "i2c": _i2c,
          "lcp": _lcp}
