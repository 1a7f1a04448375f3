"""The part of libunicorn 2 that the oracle uses.

The library is called directly. Its Python binding would triple the cost of
callbacks, which run several times per bytecode, and imports modules that its
Debian package does not depend on.
"""

import ctypes
from ctypes import c_bool, c_char_p, c_int, c_size_t, c_uint32, c_uint64, c_void_p
from typing import Any

from . import OracleError

ARCH_ARM, MODE_ARM, CPU_TI925T = 1, 0, 18
SET_CPU_MODEL = 0x44000007
PROT_ALL = 7
HOOK_BLOCK, HOOK_UNMAPPED, HOOK_READ_WRITE = 0x008, 0x070, 0xC00
LR, PC, SP, R0 = 10, 11, 12, 66

BlockHook = ctypes.CFUNCTYPE(None, c_void_p, c_uint64, c_uint32, c_void_p)
MemoryHook = ctypes.CFUNCTYPE(c_bool, c_void_p, c_int, c_uint64, c_int, c_uint64, c_void_p)
BusRead = ctypes.CFUNCTYPE(c_uint64, c_void_p, c_uint64, c_uint32, c_void_p)
BusWrite = ctypes.CFUNCTYPE(None, c_void_p, c_uint64, c_uint32, c_uint64, c_void_p)


def load() -> ctypes.PyDLL:
    try:
        library = ctypes.PyDLL("libunicorn.so.2")
    except OSError as error:
        raise OracleError(f"{error}; install libunicorn2") from None
    library.uc_strerror.restype = c_char_p
    library.uc_emu_start.argtypes = c_void_p, c_uint64, c_uint64, c_uint64, c_size_t
    signatures: list[tuple[Any, tuple[Any, ...]]] = [
        (library.uc_open, (c_int, c_int, c_void_p)),
        (library.uc_ctl, (c_void_p, c_int, c_int)),
        (library.uc_mem_map_ptr, (c_void_p, c_uint64, c_size_t, c_uint32, c_void_p)),
        (library.uc_mmio_map,
         (c_void_p, c_uint64, c_size_t, BusRead, c_void_p, BusWrite, c_void_p)),
        (library.uc_hook_add, (c_void_p, c_void_p, c_int, c_void_p, c_void_p, c_uint64, c_uint64)),
    ]
    for function, arguments in signatures:
        function.argtypes = arguments
        function.errcheck = _check
    return library


def _check(status: Any, function: Any, _arguments: object) -> Any:
    if status:
        raise OracleError(f"{function.__name__} fails with Unicorn error {status}")
