"""Models of what surrounds the ARM chip: AVR, motors, speaker, Bluetooth chip, I2C sensors."""

import struct
from collections.abc import Callable
from typing import Protocol

from . import image
from .cpu import Memory, Writers


class Timer(Protocol):
    def now(self) -> int:
        """Return the time in counts."""


class Avr:
    """The co-processor that samples sensors, buttons and battery and powers the motors.

    The firmware alternates between sending and receiving, one transfer per
    millisecond. Each is completed in one piece in the driver's buffers, in
    place of one interrupt per byte.
    """

    BUTTON_LEVELS = {"left": 0x080, "right": 0x180, "exit": 0x300, "enter": 0x7FF}
    MILLIVOLTS_PER_COUNT = 13.848
    _IDLE, _SENDING, _RECEIVING = 1, 3, 4
    _GREETING, _POWER_OFF = 0xCC, 0x5A

    def __init__(self, memory: Memory) -> None:
        self._memory = memory
        self.adc = [1023] * 4
        self.pressed: set[str] = set()
        self.battery_mv = 9000
        self.pwm = [0] * 3
        self.brake = [False] * 3
        self.powered = True

    def finish_transfer(self) -> None:
        state = self._memory.u8(image.TWI_STATE)
        if state == self._RECEIVING:
            buttons = max((self.BUTTON_LEVELS[name] for name in self.pressed), default=0)
            battery = round(self.battery_mv / self.MILLIVOLTS_PER_COUNT)
            self._memory.write(image.TWI_RECEIVED, struct.pack("<6H", *self.adc, buttons, battery))
            self._memory.write(image.TWI_RECEIVED_SUM, b"\xff")
        elif state == self._SENDING:
            power, _, *pwm, brakes = self._memory.unpack("BB3bxB", image.TWI_TO_SEND)
            if power != self._GREETING:
                self.powered = power != self._POWER_OFF
                self.pwm = pwm
                self.brake = [bool(brakes >> port & 1) for port in range(3)]
        self._memory.write(image.TWI_STATE, bytes([self._IDLE]))


class Motor:
    """A first-order motor in integers: microdegrees, and microdegrees per millisecond."""

    SPEED_PER_PWM = 10_000
    DRIVEN_MS, BRAKING_MS, COASTING_MS = 60, 20, 200

    def __init__(self) -> None:
        self.position = self.speed = 0
        self.load = 0  # percent of the speed that is lost; 100 holds the shaft still

    def degrees(self) -> int:
        return (self.position + 500_000) // 1_000_000

    def step(self, pwm: int, brake: bool) -> int:
        """Advance one millisecond and return the number of degrees turned."""
        if self.load == 100:
            self.speed = 0
        if self.load == 100 or not (pwm or self.speed):
            return 0
        lag = self.DRIVEN_MS if pwm else self.BRAKING_MS if brake else self.COASTING_MS
        gap = max(-100, min(100, pwm)) * self.SPEED_PER_PWM * (100 - self.load) // 100 - self.speed
        change = (abs(gap) + lag - 1) // lag
        self.speed += change if gap > 0 else -change
        before = self.degrees()
        self.position += self.speed
        return self.degrees() - before


class Speaker:
    """The SSC transmitter with its two DMA buffers. Only their timing is modelled."""

    _CMR, _IER, _IDR = 0xFFFD4004, 0xFFFD4044, 0xFFFD4048
    _TCR, _TNCR = 0xFFFD410C, 0xFFFD411C

    def __init__(self, clock: Timer, registers: dict[int, int]) -> None:
        self._clock, self._registers = clock, registers
        self._enabled = False
        self._drained_at: int | None = None  # when the current buffer runs out
        self._next_words = 0
        self._interrupt_time: int | None = None

    def writers(self) -> Writers:
        return {
            self._IER: lambda _: setattr(self, "_enabled", True),
            self._IDR: lambda _: setattr(self, "_enabled", False),
            self._TCR: self._start,
            self._TNCR: self._queue,
        }

    def play_until(self, now: int, interrupt: Callable[[], None]) -> None:
        while self._drained_at is not None and self._drained_at <= now:
            self._interrupt_time, self._drained_at = self._drained_at, None
            words, self._next_words = self._next_words, 0
            if words:
                self._start(words)
            if self._enabled:
                interrupt()
        self._interrupt_time = None

    def _start(self, words: int) -> None:
        # A 32-bit word takes 64 * CMR master clocks, which is 4 * CMR timer counts.
        begin = self._interrupt_time or self._clock.now()
        self._drained_at = begin + words * 4 * max(1, self._registers.get(self._CMR, 0) & 0xFFF)

    def _queue(self, words: int) -> None:
        if self._drained_at is None:
            self._start(words)
        else:
            self._next_words = words


class BlueCore:
    """A Bluetooth chip on USART 1 that is on and visible, and never finds a peer."""

    _RPR, _RCR, _RNPR, _RNCR = 0xFFFC4100, 0xFFFC4104, 0xFFFC4110, 0xFFFC4114
    _TNPR, _TNCR = 0xFFFC4118, 0xFFFC411C
    _HISPEED_TNCR = 0xFFFC011C
    _RESET_INDICATION, _SET_NAME, _GET_NAME, _NAME = 0x14, 0x21, 0x29, 0x2C
    _ANSWERS = {
        0x00: b"\x10",  # inquiry: over, nothing found
        0x01: b"\x10",  # cancel inquiry
        0x02: b"\x13\x00\x00",  # connect: failed
        0x03: b"\x1b\x01\x00\x00",  # open port
        0x07: b"\x19",  # known devices: none
        0x1C: b"\x20\x01",  # set discoverable
        0x1D: b"\x1e\x01\x00\x00",  # close port
        0x21: b"\x22\x01",  # set name
        0x25: b"\x26",  # factory settings
        0x27: b"\x28\x00\x16\x53\x00\x00\x01\x00",  # own address
        0x2A: b"\x2d\x01",  # discoverable?
        0x2B: b"\x2e\x01",  # port open?
        0x2F: b"\x30\x01\x00",  # version
        0x33: b"\x31\x00\x00",  # status bytes: enabled
        0x34: b"\x32",  # set status bytes
    }

    def __init__(self, memory: Memory, registers: dict[int, int]) -> None:
        self._memory, self._registers = memory, registers
        self._name = b"NXT".ljust(16, b"\0")
        self._outbox: list[bytes] = []
        self._resets = 0

    def writers(self) -> Writers:
        return {
            self._TNCR: self._receive,
            self._HISPEED_TNCR: lambda _: self._registers.update({self._HISPEED_TNCR: 0}),
        }

    def leave_reset(self) -> None:
        self._resets += 1
        if self._resets > 1:  # the first rising edge is the pin being set up
            self._outbox = [bytes([self._RESET_INDICATION])]

    def deliver(self) -> None:
        if not self._outbox:
            return
        body = self._outbox.pop(0)
        message = bytes([len(body) + 2]) + body
        registers = self._registers
        for byte in message + struct.pack(">H", -sum(message) & 0xFFFF):
            self._memory.write(registers[self._RPR], bytes([byte]))
            registers[self._RPR] += 1
            registers[self._RCR] -= 1
            if not registers[self._RCR]:
                registers[self._RPR] = registers[self._RNPR]
                registers[self._RCR], registers[self._RNCR] = registers[self._RNCR], 0

    def _receive(self, count: int) -> None:
        self._registers[self._TNCR] = 0
        if count < 2:
            return
        _, kind, *rest = self._memory.read(self._registers[self._TNPR], count)
        if kind == self._SET_NAME:
            self._name = bytes(rest[:16])
        if kind == self._GET_NAME:
            self._outbox.append(bytes([self._NAME]) + self._name)
        elif kind in self._ANSWERS:
            self._outbox.append(self._ANSWERS[kind])


class I2cSensor:
    """An I2C slave with 256 byte registers, driven bit by bit from the port's pins."""

    def __init__(self, address: int) -> None:
        self.address = address
        self.registers = bytearray(256)
        self.pulls_data_low = False
        self._clock = self._data = 1
        self._phase: str | None = None  # "address", "register", "write" or "read", once addressed
        self._bits = self._byte = self._pointer = 0

    def observe(self, clock: int, data: int) -> None:
        """Follow the levels that the brick puts on the two lines."""
        if self._clock and data != self._data and (clock or not data):
            self._phase = None if data else "address"  # stop or start condition
            self._bits = self._byte = 0
            self.pulls_data_low = False
        elif self._phase and clock and not self._clock:
            self._sample(data)
        elif self._phase and self._clock and not clock:
            self._drive()
        self._clock, self._data = clock, data

    def _sample(self, data: int) -> None:
        self._bits += 1
        if self._bits <= 8:
            self._byte = self._byte << 1 | data
        elif self._phase == "read" and data and not self.pulls_data_low:
            self._phase = None  # the brick wants no more

    def _drive(self) -> None:
        if self._bits == 8:
            self.pulls_data_low = self._take_byte()
            return
        if self._bits == 9:
            self._bits = self._byte = 0
        self.pulls_data_low = (self._phase == "read"
                               and not self.registers[self._pointer] << self._bits & 0x80)

    def _take_byte(self) -> bool:
        """Act on a complete byte and return whether to acknowledge it."""
        phase = self._phase
        if phase == "address":
            if self._byte & 0xFE != self.address:
                self._phase = None
                return False
            self._phase = "read" if self._byte & 1 else "register"
        elif phase == "register":
            self._pointer, self._phase = self._byte, "write"
        else:
            if phase == "write":
                self.registers[self._pointer] = self._byte
            self._pointer = self._pointer + 1 & 0xFF
        return phase != "read"
