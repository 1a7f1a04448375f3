"""An ARMv4T core with the AT91SAM7S256 memory map and an exact instruction count."""

import ctypes
import struct
from collections.abc import Callable, Iterable
from typing import Any

from . import OracleError, libunicorn
from .image import FLASH, FLASH_SIZE, RAM, RAM_SIZE
from .libunicorn import LR, PC, R0, SP

REGION = 0x100000  # flash and RAM repeat throughout a region of this size
PERIPHERALS = 0xFFF00000
LANDING = 0x30000000  # not on the real chip: calls made by the oracle return here
SCRATCH = LANDING + 0x400  # a word for their out-parameter

# What serves the registers of the peripherals, by address.
Readers = dict[int, Callable[[], int]]
Writers = dict[int, Callable[[int], None]]


class Crash(Exception):
    """The firmware takes a CPU exception, on which a real brick freezes."""


class Hang(Exception):
    """The firmware does not come back within the instruction limit."""


class Memory:
    """Little-endian access to RAM and flash by bus address."""

    def __init__(self, ram: bytearray, flash: bytearray) -> None:
        self.ram, self.flash = ram, flash

    def copy(self) -> "Memory":
        return Memory(self.ram.copy(), self.flash.copy())

    def read(self, address: int, size: int) -> bytes:
        for base, data in ((RAM, self.ram), (FLASH, self.flash)):
            if base <= address and address + size <= base + len(data):
                return bytes(data[address - base:address - base + size])
        raise IndexError(f"{size} bytes at {address:#x} are outside memory")

    def write(self, address: int, data: bytes) -> None:
        self.ram[address - RAM:address - RAM + len(data)] = data

    def unpack(self, layout: str, address: int) -> tuple[Any, ...]:
        return struct.unpack("<" + layout, self.read(address, struct.calcsize("<" + layout)))

    def u8(self, address: int) -> int:
        return self.ram[address - RAM]

    def u32(self, address: int) -> int:
        value: int = struct.unpack_from("<I", self.ram, address - RAM)[0]
        return value

    def name(self, address: int) -> str:
        return self.read(address, 20).split(b"\0")[0].decode("latin-1")


class Cpu:
    def __init__(self, firmware: bytes) -> None:
        self.memory = Memory(bytearray(RAM_SIZE), bytearray(firmware))
        self._lib = libunicorn.load()
        self._handle = ctypes.c_void_p()
        self._lib.uc_open(libunicorn.ARCH_ARM, libunicorn.MODE_ARM, ctypes.byref(self._handle))
        self._lib.uc_ctl(self._handle, libunicorn.SET_CPU_MODEL, libunicorn.CPU_TI925T)
        self._keep: list[object] = []  # everything that the library holds a pointer to
        self._private = bytearray(0x1000)  # the page at LANDING
        self._word = ctypes.c_uint32()
        self._word_ref = ctypes.byref(self._word)
        self._earlier = 0
        self._landed = False
        self._failure: BaseException | None = None
        self._stack = 0

        self._map(self.memory.flash, range(FLASH, FLASH + REGION, FLASH_SIZE))
        self._map(self.memory.ram, range(RAM, RAM + REGION, RAM_SIZE))
        self._map(self.memory.ram, range(0, REGION, RAM_SIZE))
        self._map(self._private, [LANDING])
        struct.pack_into("<I", self._private, 0, 0xEAFFFFFE)  # b .
        self._counter = self._find_counter()
        self.watch(LANDING, self._land)
        self._hook(libunicorn.HOOK_UNMAPPED, libunicorn.MemoryHook(self._unmapped))

    def _map(self, data: bytearray, addresses: Iterable[int]) -> None:
        buffer = (ctypes.c_char * len(data)).from_buffer(data)
        self._keep.append(buffer)
        for address in addresses:
            self._lib.uc_mem_map_ptr(self._handle, address, len(data), libunicorn.PROT_ALL, buffer)

    def _hook(self, kind: int, callback: object, first: int = 1, last: int = 0) -> None:
        """Add a hook for a range of addresses; the default range stands for all."""
        self._keep.append(callback)
        self._lib.uc_hook_add(self._handle, ctypes.byref(ctypes.c_size_t()), kind, callback, None,
                              first, last)

    def _find_counter(self) -> ctypes.c_size_t:
        """Locate Unicorn's own instruction counter, which its API does not expose.

        It sits just before the instruction limit in the engine, so a short run
        with an unmistakable limit reveals it.
        """
        probe, steps, limit = LANDING + 0x800, 7, 0x5EED1234
        struct.pack_into(f"<{steps}I", self._private, probe - LANDING, *[0xE1A00000] * steps)  # nop
        self._lib.uc_emu_start(self._handle, probe, probe + 4 * steps, 0, limit)
        offset = ctypes.string_at(self._handle, 2048).find(struct.pack("NN", steps, limit))
        if offset < 0 or self._handle.value is None:
            raise OracleError("cannot count instructions with this version of Unicorn")
        counter = ctypes.c_size_t.from_address(self._handle.value + offset)
        counter.value = 0
        return counter

    def executed(self) -> int:
        """Return the number of ARM and Thumb instructions since reset."""
        return self._earlier + self._counter.value

    def register(self, number: int) -> int:
        self._lib.uc_reg_read(self._handle, number, self._word_ref)
        return self._word.value

    def _set_register(self, number: int, value: int) -> None:
        self._word.value = value
        self._lib.uc_reg_write(self._handle, number, self._word_ref)

    def watch(self, address: int, action: Callable[[], None]) -> None:
        """Call action() whenever a basic block starts at address."""
        def on_block(_engine: int, _address: int, _size: int, _data: object) -> None:
            try:
                action()
            except BaseException as error:
                self._fail(error)

        self._hook(libunicorn.HOOK_BLOCK, libunicorn.BlockHook(on_block), address, address)

    def map_peripherals(self, readers: Readers, writers: Writers, latched: dict[int, int]) -> None:
        """Serve the peripheral bus.

        A register in readers or writers goes to that function. Every written
        value is also kept in latched, which answers all other reads.
        """
        def on_read(_engine: int, offset: int, _size: int, _data: object) -> int:
            try:
                reader = readers.get(PERIPHERALS + offset)
                return reader() if reader else latched.get(PERIPHERALS + offset, 0)
            except BaseException as error:
                self._fail(error)
                return 0

        def on_write(_engine: int, offset: int, _size: int, value: int, _data: object) -> None:
            try:
                latched[PERIPHERALS + offset] = value
                writer = writers.get(PERIPHERALS + offset)
                if writer:
                    writer(value)
            except BaseException as error:
                self._fail(error)

        read, write = libunicorn.BusRead(on_read), libunicorn.BusWrite(on_write)
        self._keep += read, write
        self._lib.uc_mmio_map(self._handle, PERIPHERALS, REGION, read, None, write, None)

    def trap_misalignment(self) -> None:
        """Abort on misaligned data accesses, as the chip's memory controller does."""
        def on_access(_engine: int, _kind: int, address: int, size: int, _value: int,
                      _data: object) -> bool:
            if address % size:
                self._fail(Crash(f"misaligned {size}-byte access to {address:#x}"))
            return True

        self._hook(libunicorn.HOOK_READ_WRITE, libunicorn.MemoryHook(on_access))

    def reset(self, until: int) -> None:
        """Run from the reset vector up to an address, whose stack later calls use."""
        self._run(FLASH, until, 10_000_000)
        if self.register(PC) != until:
            raise OracleError("the firmware does not reach its main loop")
        self._stack = self.register(SP)

    def call(self, function: int, *arguments: int, limit: int = 50_000_000) -> None:
        """Run a firmware function to its end. At most one argument goes on the stack."""
        stack = self._stack
        if len(arguments) > 4:
            stack -= 8
            self.memory.write(stack, struct.pack("<I", arguments[4]))
        for number, value in enumerate(arguments[:4], R0):
            self._set_register(number, value)
        self._set_register(SP, stack)
        self._set_register(LR, LANDING)
        self._landed = False
        if self._run(function, 0, limit) > limit:
            raise Hang(f"still running near {self.register(PC):#x}")
        if not self._landed:
            raise Crash("jump to address 0")

    def get_scratch(self) -> int:
        value: int = struct.unpack_from("<I", self._private, SCRATCH - LANDING)[0]
        return value

    def set_scratch(self, value: int) -> None:
        struct.pack_into("<I", self._private, SCRATCH - LANDING, value)

    def _run(self, start: int, until: int, limit: int) -> int:
        status = self._lib.uc_emu_start(self._handle, start, until, 0, limit)
        count = self._counter.value
        self._earlier += count
        self._counter.value = 0
        failure, self._failure = self._failure, None
        if failure:
            raise failure
        if status:
            raise Crash(f"{self._lib.uc_strerror(status).decode()} near {self.register(PC):#x}")
        return count

    def _land(self) -> None:
        self._landed = True
        self._lib.uc_emu_stop(self._handle)

    def _unmapped(self, _engine: int, _kind: int, address: int, _size: int, _value: int,
                  _data: object) -> bool:
        self._fail(Crash(f"access to undefined address {address:#x} near {self.register(PC):#x}"))
        return False

    def _fail(self, error: BaseException) -> None:
        self._failure = self._failure or error
        self._lib.uc_emu_stop(self._handle)
