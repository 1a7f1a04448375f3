"""A booted brick, advanced one scheduler round at a time."""

import struct

from . import OracleError, image
from .board import Board
from .cpu import SCRATCH, Cpu
from .libunicorn import LR

READY_TICK = 400  # by now the menu is up, and Bluetooth and battery are known
USB_PACKET = 64
_UI_INIT_MENU = 4
_USB_CHANNEL = 1
_OPEN_WRITE, _WRITE, _CLOSE, _OPEN_WRITE_LINEAR, _OPEN_WRITE_DATA = 0x81, 0x83, 0x84, 0x89, 0x8B
_OPEN_BY_EXTENSION = {"ric": _OPEN_WRITE_LINEAR, "rdt": _OPEN_WRITE_DATA}


def file_name(name: str) -> bytes:
    """Return a name as the 20-byte field of a packet."""
    return name.encode("ascii").ljust(20, b"\0")


class Brick:
    def __init__(self, firmware: bytes, instructions_per_ms: int, flash_page_ms: int,
                 lockstep: bool) -> None:
        """With lockstep, a round that overruns its millisecond still counts as one."""
        self.cpu = Cpu(firmware)
        self.memory = self.cpu.memory
        self.board = Board(self.cpu, instructions_per_ms, flash_page_ms)
        self._lockstep = lockstep
        self.cpu.watch(image.POLL_TICK, self._skip_idle_time)

    def tick(self) -> int:
        return self.memory.u32(image.CMD_TICK)

    def boot(self) -> None:
        self.cpu.reset(image.MAIN_LOOP)
        self.board.clock.set(self.board.next_tick() - 1)
        self.round()
        # Go straight to the menu; the animation before it takes almost four seconds.
        self.memory.write(image.DISPLAY_UPDATE_MASK, bytes(4))
        self.memory.write(image.UI_STATE, bytes([_UI_INIT_MENU]))
        while self.tick() < READY_TICK:
            self.round()

    def round(self, limit: int = 50_000_000) -> None:
        """Give every firmware module one turn, which normally lasts one millisecond."""
        self.board.catch_up()
        self.cpu.call(image.SCHEDULER_ROUND, limit=limit)

    def exchange(self, packet: bytes) -> bytes:
        """Hand an LCP packet to the firmware as if USB had brought it; return the reply."""
        self.memory.write(image.USB_REQUEST, packet)
        self.cpu.set_scratch(len(packet))
        self.cpu.call(image.HANDLE_PACKET, image.USB_REQUEST, image.USB_REPLY, SCRATCH,
                      _USB_CHANNEL, len(packet))
        return self.memory.read(image.USB_REPLY, self.cpu.get_scratch())

    def upload(self, name: str, data: bytes) -> None:
        """Store a file through the firmware's own loader, in no virtual time."""
        def command(code: int, payload: bytes) -> bytes:
            reply = self.exchange(bytes([1, code]) + payload)
            if reply[2]:
                raise OracleError(f"the firmware refuses {name}: loader status {reply[2]:#04x}")
            return reply[3:4]

        before = self.board.clock.now()
        opener = _OPEN_BY_EXTENSION.get(name.rpartition(".")[2].lower(), _OPEN_WRITE)
        handle = command(opener, file_name(name) + struct.pack("<I", len(data)))
        for start in range(0, len(data), USB_PACKET - 3):
            command(_WRITE, handle + data[start:start + USB_PACKET - 3])
        command(_CLOSE, handle)
        self.board.clock.set(before)

    def _skip_idle_time(self) -> None:
        if self.cpu.register(LR) not in image.IDLE_LOOPS:
            return
        if self.memory.u32(image.TICK_COUNT) != self.tick():
            return
        due = self.board.next_tick()
        if self._lockstep or self.board.clock.now() < due:
            self.board.clock.set(due)
