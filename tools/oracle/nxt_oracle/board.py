"""The chip's peripherals and the virtual clock, wired to the devices around the chip."""

from . import devices, image
from .cpu import Cpu, Readers, Writers

PIT_PER_MS = 3003  # the 48.05 MHz master clock over 16, as the firmware rounds it

AIC_VECTORS = 0xFFFFF080
IRQ_SSC, IRQ_PWM = 8, 10
PIO_OER, PIO_ODR = 0xFFFFF410, 0xFFFFF414
PIO_SODR, PIO_CODR, PIO_PDSR = 0xFFFFF430, 0xFFFFF434, 0xFFFFF43C
PIT_PIVR, PIT_PIIR = 0xFFFFFD38, 0xFFFFFD3C
MC_FCR = 0xFFFFFF64
PWM_ENA, PWM_DIS = 0xFFFCC004, 0xFFFCC008
PWM_PERIOD = 128  # PIT counts between two half-bits on the sensor I2C buses

ALWAYS_READY = {
    0xFFFFFC68: 0x0000000D,  # PMC_SR: oscillator, PLL and master clock
    0xFFFFFF68: 0x00000001,  # MC_FSR: flash
    0xFFFB8020: 0x00000001,  # TWI_SR: transfer complete
    0xFFFD801C: 0x000100FF,  # ADC_SR: every conversion; the results are 0
    0xFFFE0010: 0x00000200,  # SPI_SR: the LCD has taken everything
}

BLUECORE_RESET_PIN = 1 << 11
SENSOR_PINS = ((23, 18), (28, 19), (29, 20), (30, 2))  # clock, data
TACHO_WIRING = (  # interrupt, timer status register, direction pin
    (13, 0xFFFA0060, 1 << 1),
    (14, 0xFFFA00A0, 1 << 9),
    (12, 0xFFFA0020, 1 << 8),
)


class Clock:
    """The periodic interval timer. Executed instructions are what moves it."""

    def __init__(self, cpu: Cpu, instructions_per_ms: int) -> None:
        self._executed = cpu.executed
        self._rate = instructions_per_ms
        self._offset = 0
        self.held: int | None = None  # while set, the timer stands at this value

    def now(self) -> int:
        if self.held is not None:
            return self.held
        return self._executed() * PIT_PER_MS // self._rate + self._offset

    def read(self) -> int:
        return self.now() & 0xFFFFFFFF

    def set(self, time: int) -> None:
        self.held = None
        self._offset += time - self.now()

    def unwrap(self, value: int) -> int:
        """Return the time nearest to now at which the 32-bit timer shows value."""
        now = self.now()
        return now + (value - now + 2**31) % 2**32 - 2**31


class Board:
    def __init__(self, cpu: Cpu, instructions_per_ms: int, flash_page_ms: int) -> None:
        self._cpu = cpu
        self._latched = dict(ALWAYS_READY)
        self._driven = self._high = self._pulled_low = 0
        self._pwm_due: int | None = None
        self._next_ms: int | None = None

        self.clock = Clock(cpu, instructions_per_ms)
        self.avr = devices.Avr(cpu.memory)
        self.motors = [devices.Motor() for _ in TACHO_WIRING]
        self.i2c: dict[int, devices.I2cSensor] = {}  # by the index of the port
        self._speaker = devices.Speaker(self.clock, self._latched)
        self._bluecore = devices.BlueCore(cpu.memory, self._latched)

        readers: Readers = {
            PIT_PIIR: self.clock.read, PIT_PIVR: self.clock.read, PIO_PDSR: self._pins,
        }
        writers: Writers = {
            PIO_OER: lambda pins: self._set_pins(self._driven | pins, self._high),
            PIO_ODR: lambda pins: self._set_pins(self._driven & ~pins, self._high),
            PIO_SODR: lambda pins: self._set_pins(self._driven, self._high | pins),
            PIO_CODR: lambda pins: self._set_pins(self._driven, self._high & ~pins),
            PWM_ENA: self._start_pwm,
            PWM_DIS: self._stop_pwm,
            **self._speaker.writers(),
            **self._bluecore.writers(),
        }
        if flash_page_ms:
            writers[MC_FCR] = lambda _: self._stall(flash_page_ms * PIT_PER_MS)
        cpu.map_peripherals(readers, writers, self._latched)

    def next_tick(self) -> int:
        """Return the time at which the firmware counts its next millisecond."""
        return self.clock.unwrap(self._cpu.memory.u32(image.NEXT_TICK_AT))

    def catch_up(self) -> None:
        """Bring every device up to the present and deliver the interrupts that are due."""
        now = self.clock.now()
        if self._next_ms is None:
            self._next_ms = self.next_tick()
        while self._next_ms <= now:
            self._next_ms += PIT_PER_MS
            self._turn_motors()
        self.avr.finish_transfer()
        self._bluecore.deliver()
        self._speaker.play_until(now, lambda: self._interrupt(IRQ_SSC))
        while self._pwm_due is not None and self._pwm_due <= now:
            self._pwm_due += PWM_PERIOD
            self._interrupt(IRQ_PWM)

    def _interrupt(self, source: int) -> None:
        self._cpu.call(self._latched[AIC_VECTORS + 4 * source])

    def _stall(self, duration: int) -> None:
        if self.clock.held is None:
            self.clock.set(self.clock.now() + duration)

    def _turn_motors(self) -> None:
        for port, (source, status, direction_pin) in enumerate(TACHO_WIRING):
            degrees = self.motors[port].step(self.avr.pwm[port], self.avr.brake[port])
            for _ in range(abs(degrees)):
                # A falling edge counts forwards when the direction pin is high.
                self._latched[status] = 0
                self._pulled_low = direction_pin if degrees < 0 else 0
                self._interrupt(source)
        self._pulled_low = 0

    def _pins(self) -> int:
        low = self._driven & ~self._high | self._pulled_low
        for port, sensor in self.i2c.items():
            if sensor.pulls_data_low:
                low |= 1 << SENSOR_PINS[port][1]
        return ~low & 0xFFFFFFFF

    def _set_pins(self, driven: int, high: int) -> None:
        if high & ~self._high & BLUECORE_RESET_PIN:
            self._bluecore.leave_reset()
        self._driven, self._high = driven, high
        levels = ~driven | high
        for port, sensor in self.i2c.items():
            clock, data = SENSOR_PINS[port]
            sensor.observe(levels >> clock & 1, levels >> data & 1)

    def _start_pwm(self, _channels: int) -> None:
        if self._pwm_due is None:
            self._pwm_due = self.clock.now() + PWM_PERIOD

    def _stop_pwm(self, _channels: int) -> None:
        self._pwm_due = None
