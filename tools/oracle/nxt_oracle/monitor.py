"""Watches the VM: how a program starts and ends, and which bytecodes it executes."""

from typing import Any

from . import Json, image
from .brick import Brick
from .cpu import Memory
from .libunicorn import LR, R0

OPCODES = """ADD SUB NEG MUL DIV MOD AND OR XOR NOT CMNT LSL LSR ASL ASR ROTL ROTR CMP TST
    CMPSET TSTSET INDEX REPLACE ARRSIZE ARRBUILD ARRSUBSET ARRINIT MOV SET FLATTEN UNFLATTEN
    NUMTOSTRING STRINGTONUM STRCAT STRSUBSET STRTOBYTEARR BYTEARRTOSTR JMP BRCMP BRTST SYSCALL
    STOP FINCLUMP FINCLUMPIMMED ACQUIRE RELEASE SUBCALL SUBRET SETIN SETOUT GETIN GETOUT WAIT
    GETTICK SQRT ABS""".split()
SHORT_OPCODES = ("MOV", "ACQUIRE", "RELEASE", "SUBCALL")
ERRORS = {
    -1: "ERR_ARG", -2: "ERR_INSTR", -3: "ERR_FILE", -4: "ERR_VER", -5: "ERR_MEM",
    -6: "ERR_BAD_PTR", -16: "ERR_INVALID_PORT", -17: "ERR_INVALID_FIELD",
    -18: "ERR_INVALID_QUEUE", -19: "ERR_INVALID_SIZE", -20: "ERR_NO_PROG",
    -32: "ERR_COMM_CHAN_NOT_READY", -33: "ERR_COMM_CHAN_INVALID",
    -34: "ERR_COMM_BUFFER_FULL", -35: "ERR_COMM_BUS_ERR",
}
SLICE_ENDINGS = {1: "done", 2: "suspend", 3: "breakout", 4: "stop", 5: "rotate", 6: "times_up"}
_OP_STOP = 4
_PROGRAM_ABORTED = 4


class Program:
    """One activation of the VM."""

    def __init__(self, name: str, start_tick: int) -> None:
        self.name, self.start_tick = name, start_tick
        self.activated = False
        self.error: Json | None = None
        self.stopped_by: str | None = None
        self.last_tick = start_tick  # the last tick in which it has a turn
        self.final_memory: Memory | None = None  # RAM and flash just before deactivation


class Monitor:
    def __init__(self, brick: Brick, bytecodes_per_ms: int | None, keep_bytecodes: bool,
                 keep_slices: bool) -> None:
        self._brick, self._cpu, self._memory = brick, brick.cpu, brick.memory
        self._budget = bytecodes_per_ms
        self._keep_bytecodes, self._keep_slices = keep_bytecodes, keep_slices
        self.program: Program | None = None
        self.bytecodes = 0
        self.arm_instructions = 0
        self.bytecode_log: list[list[Any]] = []  # [tick, clump, pc, opcode, ARM instructions]
        self.slice_log: list[list[Any]] = []  # [tick, clump, pc, bytecodes, ending]
        self._codespace = 0
        self._address: int | None = None  # of the latest bytecode
        # The tick, address, bytecodes and instructions at the start of the slice.
        self._slice: tuple[int, int, int, int] | None = None
        self._held_tick: int | None = None
        self._budget_end = 0
        self._clump: int | None = None
        self._dispatched_at: int | None = None

        watch = self._cpu.watch
        watch(image.ACTIVATED, self._activated)
        watch(image.ACTIVATION_FAILED, self._activation_failed)
        watch(image.DISPATCH, self._dispatch)
        watch(image.SLICE_ENDED, self._slice_ended)
        watch(image.RUN_FAILED, self._run_failed)
        watch(image.STOP_OR_BREAKOUT, self._stop_or_breakout)
        watch(image.DEACTIVATING, self._deactivating)
        if bytecodes_per_ms:
            watch(image.BYTECODE_COMPLETED, self._check_budget)

    def running(self) -> bool:
        return self.program is not None and self.program.final_memory is None

    def location(self) -> Json:
        """Return the clump and code word of the latest bytecode."""
        if self._address is None:
            return {}
        return {"clump": self._clump, "pc": self._pc(self._address)}

    def _pc(self, address: int) -> int:
        return (address - self._codespace) // 2

    def _status(self) -> int:
        return (self._cpu.register(R0) + 128) % 256 - 128

    def _begin(self) -> Program:
        self.program = Program(self._memory.name(image.CMD_FILE_NAME), self._brick.tick())
        self._address = None
        return self.program

    def _current(self) -> Program:
        assert self.program, "the VM runs nothing before it activates a program"
        return self.program

    def _activated(self) -> None:
        self._begin().activated = True
        self._codespace = self._memory.u32(image.VM_CODESPACE)

    def _activation_failed(self) -> None:
        self._begin()
        self._record_error("activation")

    def _run_failed(self) -> None:
        self._record_error("execution")

    def _record_error(self, phase: str) -> None:
        code = self._status()
        self._current().error = {"code": code, "name": ERRORS.get(code), "phase": phase,
                                 **self.location()}

    def _stop_or_breakout(self) -> None:
        if self._status() == _OP_STOP:
            self._current().stopped_by = "OP_STOP"

    def _deactivating(self) -> None:
        if self._memory.u8(image.CMD_PROGRAM_STATUS) == _PROGRAM_ABORTED:
            self._current().stopped_by = "abort"
        self._current().final_memory = self._memory.copy()

    def _dispatch(self) -> None:
        address = self._cpu.register(R0)
        if address == self._address and self._cpu.register(LR) == image.DISPATCH_RETRY:
            return
        self._address = address
        if self._slice is None:
            self._slice = self._begin_slice(address)
        self.bytecodes += 1
        if self._keep_bytecodes:
            self._charge_bytecode()
            self._dispatched_at = self._cpu.executed()
            self.bytecode_log.append(
                [self._slice[0], self._clump, self._pc(address), self._opcode(address), 0])

    def _begin_slice(self, address: int) -> tuple[int, int, int, int]:
        tick = self._brick.tick()
        self._clump = self._memory.u8(image.VM_RUN_QUEUE_HEAD)
        if self._budget and tick != self._held_tick:
            self._held_tick, self._budget_end = tick, self.bytecodes + self._budget
            self._brick.board.clock.held = self._brick.board.next_tick() - 1
        return tick, address, self.bytecodes, self._cpu.executed()

    def _check_budget(self) -> None:
        if self.bytecodes >= self._budget_end:
            self._brick.board.clock.held = self._brick.board.next_tick()

    def _slice_ended(self) -> None:
        if self._slice is None:  # every clump is asleep
            return
        tick, address, bytecodes, instructions = self._slice
        self._slice = None
        self.arm_instructions += self._cpu.executed() - instructions
        self._charge_bytecode()
        if self._keep_slices:
            self.slice_log.append([tick, self._clump, self._pc(address), self.bytecodes - bytecodes,
                                   SLICE_ENDINGS.get(self._status(), "error")])

    def _charge_bytecode(self) -> None:
        if self._dispatched_at is not None:
            self.bytecode_log[-1][4] = self._cpu.executed() - self._dispatched_at
            self._dispatched_at = None

    def _opcode(self, address: int) -> str:
        try:
            code, flags = self._memory.read(address, 2)
            return "SHORT_" + SHORT_OPCODES[flags & 7] if flags & 8 else OPCODES[code]
        except IndexError:
            return "INVALID"
