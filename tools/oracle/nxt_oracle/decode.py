"""Turns the firmware's memory into the values of the report."""

import math
import struct

from . import Json, image
from .cpu import Memory

INTEGERS = {1: "B", 2: "b", 3: "H", 4: "h", 5: "I", 6: "i"}
VOID, UBYTE, ARRAY, CLUSTER, MUTEX, FLOAT = 0, 1, 7, 8, 9, 10
TYPE_NAMES = "void ubyte sbyte uword sword ulong slong array cluster mutex float".split()
_MAX_NODES = 200_000  # far more than fits in the pool; only a corrupt dataspace gets there

_OUTPUT_FIELDS = """tacho_count block_tacho_count rotation_count tacho_limit flags mode power
    actual_speed reg_p reg_i reg_d run_state reg_mode overload turn_ratio""".split()
_INPUT_FIELDS = "raw normalized scaled type mode boolean invalid_data".split()


def lcd(memory: Memory) -> list[str]:
    popup = memory.u8(image.DISPLAY_FLAGS) & 0x08
    pixels = memory.read(image.DISPLAY_POPUP if popup else image.DISPLAY_NORMAL, 800)
    return ["".join(".#"[pixels[y // 8 * 100 + x] >> y % 8 & 1] for x in range(100))
            for y in range(64)]


def outputs(memory: Memory) -> list[Json]:
    return [{"port": name,
             **dict(zip(_OUTPUT_FIELDS,
                        memory.unpack("iiiI2xBBbbBBBBBBb", image.OUTPUT_PORTS + 32 * port)))}
            for port, name in enumerate("ABC")]


def inputs(memory: Memory) -> list[Json]:
    return [{"port": port + 1,
             **dict(zip(_INPUT_FIELDS,
                        memory.unpack("2xHHhBBB5xB", image.INPUT_PORTS + 20 * port)))}
            for port in range(4)]


def sound_request(memory: Memory) -> Json | None:
    """Return what the sound module is about to be asked for, or None."""
    flags, state = memory.u8(image.SOUND + 26), memory.u8(image.SOUND + 27)
    if not flags & 1:
        return {"kind": "stop"} if state == 4 else None
    frequency, duration, mode, volume = memory.unpack("HH24xBB", image.SOUND)
    if mode & 2:
        request = {"kind": "tone", "frequency": frequency, "duration": duration}
    else:
        request = {"kind": "file", "name": memory.name(image.SOUND + 6)}
    return {**request, "volume": volume, "loop": bool(mode & 1)}


def files(memory: Memory) -> list[Json]:
    """Return the files in flash, in the order of the file table: newest first."""
    found = []
    for header in memory.unpack(f"{image.FILE_SLOTS}I", image.FILE_TABLE):
        if header not in (0, 0xFFFFFFFF):
            start, capacity, size, kind = memory.unpack("III2xH", header + 20)
            found.append({"name": memory.name(header), "size": size, "capacity": capacity,
                          "data_file": bool(kind & 2), "linear": bool(kind & 4),
                          "hex": _file_content(memory, header, start, size).hex()})
    return found


def _file_content(memory: Memory, header: int, start: int, size: int) -> bytes:
    page = image.FLASH_PAGE
    content = memory.read(start, page - start % page)
    entry = header + 36
    while len(content) < size:
        address = image.FLASH + page * memory.unpack("H", entry)[0]
        entry += 2
        if entry % page:
            content += memory.read(address, page)
        else:  # the last entry of a page leads to the rest of the page list
            entry = address
    return content[:size]


class Dataspace:
    """The data of the active program."""

    def __init__(self, memory: Memory) -> None:
        self._memory = memory
        self._base = memory.u32(image.VM_DATASPACE)
        self._dope_vectors = memory.u32(image.VM_DOPE_VECTORS)
        count, = memory.unpack("H", image.VM_DSTOC_COUNT)
        table = memory.read(memory.u32(image.VM_DSTOC), 4 * count)
        self._records = list(struct.iter_unpack("<Bxh", table))  # type, descriptor
        self._nodes = 0

    def items(self) -> list[Json]:
        found: list[Json] = []
        item = 0
        while item < len(self._records):
            try:
                found.append({"id": item, **self._value(item, 0, True)})
            except (IndexError, RecursionError) as error:
                found.append({"id": item, "type": "unreadable", "reason": str(error)})
            item = self._after(item)
        return found

    def mailboxes(self) -> list[Json]:
        """Return the mailboxes that hold messages, each with its oldest message first."""
        found = []
        for box in range(20):
            oldest, _, *slots = self._memory.unpack("7H", image.VM_MAILBOXES + 14 * box)
            messages = []
            for index in slots[oldest:] + slots[:oldest]:
                if index != 0xFFFF:
                    offset, _, count = self._dope_vector(index)
                    messages.append(self._memory.read(self._base + offset, count).hex())
            if messages:
                found.append({"box": box, "messages": messages})
        return found

    def _after(self, item: int) -> int:
        """Return the id that follows an item and all its parts."""
        pending = 1
        while pending > 0 and item < len(self._records):
            kind, descriptor = self._records[item]
            pending += descriptor - 1 if kind == CLUSTER else 0 if kind == ARRAY else -1
            item += 1
        return item

    def _dope_vector(self, index: int) -> tuple[int, ...]:
        return self._memory.unpack("HHH", self._dope_vectors + 10 * index)

    def _value(self, item: int, offset: int, addressable: bool) -> Json:
        self._nodes += 1
        if self._nodes > _MAX_NODES:
            raise IndexError("too many values")
        kind, descriptor = self._records[item]
        address = self._base + offset + descriptor
        node: Json = {"type": TYPE_NAMES[kind]}
        if kind in INTEGERS:
            node["value"], = self._memory.unpack(INTEGERS[kind], address)
        elif kind == FLOAT:
            number, = self._memory.unpack("f", address)
            node["value"] = number if math.isfinite(number) else None
            node["bits"] = "%08x" % self._memory.unpack("I", address)[0]
        elif kind == MUTEX:
            owner, = self._memory.unpack("B", address)
            node["owner"] = None if owner == 0xFF else owner
        elif kind == CLUSTER:
            node["items"] = self._members(item, descriptor, offset, addressable)
        elif kind == ARRAY:
            node.update(self._elements(item + 1, *self._memory.unpack("H", address)))
        return node

    def _members(self, cluster: int, count: int, offset: int, addressable: bool) -> list[Json]:
        members, item = [], cluster + 1
        for _ in range(count):
            value = self._value(item, offset, addressable)
            members.append({"id": item, **value} if addressable else value)
            item = self._after(item)
        return members

    def _elements(self, element: int, index: int) -> Json:
        start, size, count = self._dope_vector(index)
        kind, descriptor = self._records[element]
        node: Json = {"element": TYPE_NAMES[kind]}
        offsets = [start + size * position for position in range(count)]
        if kind not in INTEGERS:
            node["items"] = [self._value(element, offset, False) for offset in offsets]
            return node
        values = node["values"] = [
            self._memory.unpack(INTEGERS[kind], self._base + offset + descriptor)[0]
            for offset in offsets]
        if kind == UBYTE and values[-1:] == [0] and all(32 <= code < 127 for code in values[:-1]):
            node["text"] = bytes(values[:-1]).decode("ascii")
        return node
